import { basename } from 'node:path'
import { defineConfig } from 'vite'

function serverOnly() {
  return {
    name: 'server-only',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    load: {
      filter: { id: /\.server\.[jt]s(\?|$)/ },
      handler(id) {
        this.error(`${basename(id)} must not reach the browser`)
      },
    },
  }
}

export default defineConfig({
  plugins: [serverOnly()],
  builder: {},
  environments: {
    client: { build: { outDir: 'dist/client' } },
    ssr: {
      build: {
        outDir: 'dist/server',
        rolldownOptions: { input: 'src/server.js' },
      },
    },
  },
})
