import { defineConfig } from 'vite'

function greetApi() {
  return {
    name: 'greet-api',
    // Add your hooks here.
  }
}

export default defineConfig({ plugins: [greetApi()] })
