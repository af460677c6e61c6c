import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { normalizePath } from 'vite'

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
    load(id, options) {
      if (id !== '\0virtual:hours') return
      const side = options?.ssr ? 'server' : 'browser'
      const text = `${readFileSync(file, 'utf8').trim()} (${side})`
      return `export default ${JSON.stringify(text)}`
    },
    handleHotUpdate({ file: changed, server }) {
      if (changed !== file) return
      const node = server.moduleGraph.getModuleById('\0virtual:hours')
      if (node) return [node]
    },
    async transformIndexHtml(html, { server }) {
      if (!server) return
      const loaded = await server.ssrLoadModule('virtual:hours')
      return html.replace('<!--hours-->', () => loaded.default)
    },
  }
}
