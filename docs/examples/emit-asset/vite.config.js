import { defineConfig } from 'vite'

const source = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2">
  <circle cx="1" cy="1" r="1" fill="teal" />
</svg>`

/** @returns {import('vite').Plugin} */
function logo() {
  return {
    name: 'logo',
    resolveId(id) {
      if (id === 'virtual:logo') return '\0virtual:logo'
    },
    load(id) {
      if (id !== '\0virtual:logo') return

      if (this.environment.mode !== 'build') {
        const url = `data:image/svg+xml,${encodeURIComponent(source)}`
        return `export default ${JSON.stringify(url)}`
      }
      const reference = this.emitFile({
        type: 'asset',
        name: 'logo.svg',
        source,
      })
      return `export default import.meta.ROLLUP_FILE_URL_${reference}`
    },
  }
}

export default defineConfig({ plugins: [logo()] })
