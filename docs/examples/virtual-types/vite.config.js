import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function shop(details) {
  return {
    name: 'shop',
    resolveId(source) {
      if (source === 'virtual:shop') return '\0virtual:shop'
    },
    load(id) {
      if (id === '\0virtual:shop') {
        return `export default ${JSON.stringify(details)}`
      }
    },
  }
}

export default defineConfig({
  plugins: [shop({ name: 'Corner Bakery', opensAt: 7 })],
})
