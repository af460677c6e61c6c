import { defineConfig } from 'vite'

// Rename the module here, then in src/main.js.
const moduleId = 'virtual:greeting'
const resolvedId = '\0' + moduleId

function greeting() {
  return {
    name: 'greeting',
    resolveId(source) {
      if (source === moduleId) return resolvedId
    },
    load(id) {
      if (id !== resolvedId) return
      const message = `Hello from ${moduleId}`
      return `export default ${JSON.stringify(message)}`
    },
  }
}

export default defineConfig({ plugins: [greeting()] })
