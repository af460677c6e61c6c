import { defineConfig } from 'vite'

function greeting() {
  return {
    name: 'greeting',
    // Add your hooks here.
  }
}

export default defineConfig({ plugins: [greeting()] })
