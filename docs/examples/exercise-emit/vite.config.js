import { defineConfig } from 'vite'

function scriptList() {
  return {
    name: 'script-list',
    buildStart() {
      this.emitFile({
        type: 'asset',
        fileName: 'scripts.json',
        source: JSON.stringify([]),
      })
    },
  }
}

export default defineConfig({ plugins: [scriptList()] })
