import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { defineConfig } from 'vite'

const file = resolve(import.meta.dirname, 'headline.txt')

function headline() {
  return {
    name: 'headline',
    resolveId(source) {
      if (source === 'virtual:headline') return '\0' + source
    },
    load(id) {
      if (id !== '\0virtual:headline') return
      const text = readFileSync(file, 'utf8').trim()
      return `export default ${JSON.stringify(text)}`
    },
  }
}

export default defineConfig({ plugins: [headline()] })
