import { readFile } from 'node:fs/promises'
import { defineConfig, isFileLoadingAllowed } from 'vite'

/** @returns {import('vite').Plugin} */
function lines() {
  return {
    name: 'lines',
    enforce: 'pre',
    load: {
      filter: { id: { include: /[?&]lines(&|$)/, exclude: /^\0/ } },
      async handler(id) {
        const [file] = id.split('?')

        // In dev the id comes from a URL, so respect server.fs.
        const { config } = this.environment
        const isDev = config.command === 'serve'
        if (isDev && !isFileLoadingAllowed(config, file)) {
          this.error(`server.fs does not allow ${file}`)
        }

        this.addWatchFile(file)
        const text = await readFile(file, 'utf8')
        const list = text.split(/\r?\n/).filter(Boolean)
        return {
          code: `export default ${JSON.stringify(list)}`,
          moduleType: 'js',
        }
      },
    },
  }
}

export default defineConfig({ plugins: [lines()] })
