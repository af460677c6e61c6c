import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { isRunnableDevEnvironment, normalizePath } from 'vite'

export function hours() {
  let file
  return {
    name: 'hours',
    configResolved(config) {
      file = normalizePath(resolve(config.root, 'hours.txt'))
    },
    resolveId(source) {
      if (source === 'virtual:hours') return '\0virtual:hours'
    },
    load(id) {
      if (id !== '\0virtual:hours') return
      const { consumer } = this.environment.config
      const side = consumer === 'server' ? 'server' : 'browser'
      const text = `${readFileSync(file, 'utf8').trim()} (${side})`
      return `export default ${JSON.stringify(text)}`
    },
    hotUpdate({ file: changed }) {
      if (changed !== file) return
      const { moduleGraph } = this.environment
      const node = moduleGraph.getModuleById('\0virtual:hours')
      if (node) return [node]
    },
    async transformIndexHtml(html, { server }) {
      const ssr = server?.environments.ssr
      if (!ssr || !isRunnableDevEnvironment(ssr)) return
      const loaded = await ssr.runner.import('virtual:hours')
      return html.replace('<!--hours-->', () => loaded.default)
    },
  }
}
