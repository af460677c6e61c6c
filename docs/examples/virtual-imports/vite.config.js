import { defineConfig } from 'vite'

const code = `
import { toLine } from '/src/format.js'

const breads = import.meta.glob('/src/breads/*.js', { eager: true })
export default Object.entries(breads).map(toLine)
`

/** @returns {import('vite').Plugin} */
function menu() {
  return {
    name: 'menu',
    resolveId(source) {
      if (source === 'virtual:shop/menu') return '\0virtual:shop/menu'
    },
    load(id) {
      if (id === '\0virtual:shop/menu') return code
    },
  }
}

export default defineConfig({ plugins: [menu()] })
