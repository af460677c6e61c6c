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
      if (source === 'virtual:icon/dot') return '\0' + source
    },
    load(id) {
      if (id === '\0virtual:icon/dot') return iconModule('dot')
    },
  }
}

export default defineConfig({ plugins: [icons(), iconNames()] })
