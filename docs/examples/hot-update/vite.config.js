import { defineConfig } from 'vite'

const withoutComments = (text) => text.replace(/^#.*\r?\n?/gm, '').trim()

/** @returns {import('vite').Plugin} */
function notes() {
  const served = new Map()
  return {
    name: 'notes',
    transform: {
      filter: { id: /\.note$/ },
      handler(source, id) {
        const text = withoutComments(source)
        served.set(id, text)
        return {
          code: `export default ${JSON.stringify(text)}`,
          map: { mappings: '' },
        }
      },
    },
    async hotUpdate({ type, file, read }) {
      if (type !== 'update' || !served.has(file)) return
      // Only a comment changed, so there is nothing to update.
      if (withoutComments(await read()) === served.get(file)) return []
    },
  }
}

export default defineConfig({ plugins: [notes()] })
