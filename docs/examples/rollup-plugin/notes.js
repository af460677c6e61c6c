const NOTE = /\.note$/

// Uses nothing of Vite's: no import, no Vite hook, no this.environment.
export function notes() {
  let count = 0
  return {
    name: 'notes',
    buildStart() {
      count = 0
    },
    transform: {
      filter: { id: NOTE },
      handler(text, id) {
        // Older hosts ignore the filter.
        if (!NOTE.test(id)) return
        return {
          code: `export default ${JSON.stringify(text.trim())}`,
          map: { mappings: '' },
          moduleType: 'js',
        }
      },
    },
    moduleParsed({ id }) {
      if (NOTE.test(id)) count++
    },
    generateBundle() {
      const source = JSON.stringify({ count })
      this.emitFile({ type: 'asset', fileName: 'notes.json', source })
    },
  }
}
