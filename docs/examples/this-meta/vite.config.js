import { defineConfig } from 'vite'

const filter = { id: /\/main\.js$/ }

const writer = {
  name: 'writer',
  transform: {
    filter,
    handler() {
      this.meta.note = 'from the writer'
    },
  },
}

const reader = {
  name: 'reader',
  transform: {
    filter,
    handler(code) {
      const note = JSON.stringify(String(this.meta.note))
      return { code: `${code}show(${note})\n`, map: null }
    },
  },
}

export default defineConfig({ plugins: [writer, reader] })
