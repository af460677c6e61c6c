import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { defineConfig, normalizePath } from 'vite'

/** @returns {import('vite').Plugin} */
function special() {
  return {
    name: 'special',
    resolveId(source) {
      if (source === 'virtual:special') return '\0virtual:special'
    },
    async load(id) {
      if (id !== '\0virtual:special') return

      const { root } = this.environment.config
      const file = normalizePath(path.join(root, 'special.txt'))
      this.addWatchFile(file)
      const text = await readFile(file, 'utf8')
      return `export default ${JSON.stringify(text.trim())}`
    },
  }
}

export default defineConfig({ plugins: [special()] })
