import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function version(number) {
  return {
    name: 'version',
    resolveId(source) {
      if (source === 'virtual:version') return '\0virtual:version'
    },
    load(id) {
      if (id === '\0virtual:version') {
        return `export default ${JSON.stringify(number)}`
      }
    },
  }
}

export default defineConfig({
  plugins: [version('2.1.0')],
  build: {
    lib: { entry: 'src/index.js', formats: ['es'], fileName: 'library' },
    rolldownOptions: { external: [] },
  },
})
