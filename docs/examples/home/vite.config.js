import { defineConfig } from 'vite'

const name = 'virtual:greeting'

export default defineConfig({
  plugins: [
    {
      name: 'greeting',
      resolveId(source) {
        if (source === name) return '\0' + name
      },
      load(id) {
        if (id === '\0' + name) {
          return `export default 'No file holds this text.'`
        }
      },
    },
  ],
})
