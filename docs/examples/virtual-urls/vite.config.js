import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function whereAmI() {
  return {
    name: 'where-am-i',
    resolveId(source) {
      if (source === 'virtual:bare') return source
      if (source.startsWith('virtual:')) return '\0' + source
    },
    load(id) {
      if (/^\0?virtual:/.test(id)) return 'export default import.meta.url'
    },
  }
}

export default defineConfig({ base: '/shop/', plugins: [whereAmI()] })
