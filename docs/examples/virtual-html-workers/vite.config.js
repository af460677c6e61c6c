import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function greeting() {
  return {
    name: 'greeting',
    resolveId(source) {
      if (source === 'virtual:greeting') return '\0virtual:greeting'
    },
    load(id) {
      if (id === '\0virtual:greeting') return `export default 'Hello'`
    },
  }
}

export default defineConfig({
  plugins: [greeting()],
  worker: { plugins: () => [greeting()] },
})
