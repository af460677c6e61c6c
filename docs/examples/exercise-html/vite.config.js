import { defineConfig } from 'vite'

function modeTags() {
  return {
    name: 'mode-tags',
    // Add your hooks here.
  }
}

export default defineConfig({ plugins: [modeTags()] })
