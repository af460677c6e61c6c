import { defineConfig } from 'vite'

function scriptList() {
  return {
    name: 'script-list',
    generateBundle(options, bundle) {
      const scripts = Object.values(bundle)
        .filter((file) => file.type === 'chunk')
        .map((chunk) => chunk.fileName)
      this.emitFile({
        type: 'asset',
        fileName: 'scripts.json',
        source: JSON.stringify(scripts),
      })
    },
  }
}

export default defineConfig({ plugins: [scriptList()] })
