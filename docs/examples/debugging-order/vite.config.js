import { defineConfig } from 'vite'

const filter = { id: /\.letter$/ }

// Turns a letter into a module, and signs it.
const letters = {
  name: 'letters',
  transform: {
    filter,
    handler(text) {
      const signed = `${text}\nYours, :name:`
      return {
        code: `export default ${JSON.stringify(signed)}`,
        map: { mappings: '' },
      }
    },
  },
}

// Should fill in every :name:, but misses one.
const fillName = {
  name: 'fill-name',
  enforce: 'pre',
  transform: {
    filter,
    handler: (code) => ({
      code: code.replaceAll(':name:', 'Corner Bakery'),
      map: { mappings: '' },
    }),
  },
}

export default defineConfig({ plugins: [letters, fillName] })
