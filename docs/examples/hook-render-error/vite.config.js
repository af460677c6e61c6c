import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    {
      name: 'size-limit',
      apply: 'build',
      renderChunk(code) {
        if (code.length > 10) this.error('The chunk is too large.')
      },
      renderError() {
        console.log('The output could not be made.')
      },
    },
  ],
})
