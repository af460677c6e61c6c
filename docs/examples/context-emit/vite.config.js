import { defineConfig } from 'vite'

function credits() {
  let reference
  return {
    name: 'credits',
    apply: 'build',
    buildStart() {
      reference = this.emitFile({
        type: 'asset',
        name: 'credits.txt',
        source: 'Built with Vite.',
      })
    },
    generateBundle() {
      this.info(`written as ${this.getFileName(reference)}`)
    },
  }
}

export default defineConfig({ plugins: [credits()] })
