import { defineConfig } from 'vite'

function greeting() {
  return {
    name: 'greeting',
    resolveId(source) {
      if (source === 'virtual:greeting') return '\0virtual:greeting'
    },
    load(id) {
      if (id === '\0virtual:greeting') {
        return `export const greeting = 'Hello, plugin'`
      }
    },
  }
}

export default defineConfig({ plugins: [greeting()] })
