import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function fileList() {
  return {
    name: 'file-list',
    apply: 'build',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        this.emitFile({
          type: 'asset',
          fileName: 'files.txt',
          source: Object.keys(bundle).sort().join('\n'),
        })
      },
    },
    writeBundle(_options, bundle) {
      console.log(`${Object.keys(bundle).length} files are on disk`)
    },
  }
}

export default defineConfig({ plugins: [fileList()] })
