import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    {
      name: 'house-rules',
      transform(code, id) {
        if (!id.endsWith('/main.js')) return
        const todo = code.indexOf('TODO')
        if (todo >= 0) this.warn('Unfinished work.', todo)
        const alert = code.indexOf('alert(')
        if (alert >= 0) this.error('No alerts, please.', alert)
      },
    },
  ],
})
