import { readdirSync } from 'node:fs'

export default function iconNames() {
  return {
    name: 'icon-names',
    resolveId(source) {
      if (source === 'virtual:icon-names') return '\0' + source
    },
    load(id) {
      if (id !== '\0virtual:icon-names') return
      const files = readdirSync(new URL('./icons', import.meta.url))
      const names = files.map((file) => file.replace('.svg', ''))
      return `export default ${JSON.stringify(names.sort())}`
    },
  }
}
