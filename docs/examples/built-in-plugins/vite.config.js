import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    spy('early', { enforce: 'pre' }),
    spy('normal'),
    spy('late', { enforce: 'post' }),
    spy('last', { order: 'post' }),
  ],
})

// Each spy adds a row that says what Vite has done to the file so far.
function spy(name, { enforce, order } = {}) {
  return {
    name,
    enforce,
    transform: {
      order,
      filter: { id: /\/main\.ts$/ },
      handler(code) {
        const row = JSON.stringify([
          name,
          code.includes(': object') ? '–' : 'stripped',
          code.includes('import.meta.glob(') ? '–' : 'expanded',
          code.includes('./table.js') ? '–' : 'rewritten',
        ])
        return { code: `${code}\naddRow(${row})`, map: null }
      },
    },
  }
}
