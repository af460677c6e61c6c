import { defineConfig } from 'vite'

/** @type {import('vite').Plugin} */
const inspect = {
  name: 'inspect',
  load: {
    filter: { id: /price\.js$/ },
    async handler(id) {
      const file = `${this.environment.config.root}/currency.txt`
      this.addWatchFile(file)
      const text = await this.fs.readFile(file, { encoding: 'utf8' })
      const code = await this.fs.readFile(id, { encoding: 'utf8' })
      const currency = text.trim()
      return {
        code: code.replace('CURRENCY', currency),
        meta: { inspect: { currency } },
      }
    },
  },
  transform: {
    filter: { id: /main\.js$/ },
    async handler(code, id) {
      this.debug(`Vite ${this.meta.viteVersion}`)
      this.info(`environment: ${this.environment.name}`)
      this.info(`statements: ${this.parse(code).body.length}`)
      this.info(`map version: ${this.getCombinedSourcemap().version}`)

      const price = await this.resolve('./price.js', id)
      await this.load(price)
      const { meta } = this.getModuleInfo(price.id)
      this.info(`currency: ${meta.inspect.currency}`)

      const known = [...this.getModuleIds()].includes(price.id)
      this.info(`in the graph: ${known}`)
    },
  },
}

export default defineConfig({ plugins: [inspect] })
