import { readFileSync } from 'node:fs'
import { defineConfig } from 'vite'
import iconNames from './icon-names.js'

function iconModule(name) {
  const file = new URL(`./icons/${name}.svg`, import.meta.url)
  return `export default ${JSON.stringify(readFileSync(file, 'utf8'))}`
}

function icons() {
  return {
    name: 'icons',
    resolveId(source) {
      if (source.startsWith('virtual:icon/')) return '\0' + source
    },
    load(id) {
      const prefix = '\0virtual:icon/'
      if (id.startsWith(prefix)) return iconModule(id.slice(prefix.length))
    },
  }
}

export default defineConfig({ plugins: [icons(), iconNames()] })
