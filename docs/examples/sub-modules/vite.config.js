import { defineConfig } from 'vite'

const styleBlock = /<style>(.*?)<\/style>/s
const styleQuery = '?type=style&lang.css'

/** @returns {import('vite').Plugin} */
function cards() {
  return {
    name: 'cards',
    // The CSS must be cut out before Vite's CSS plugin reads it.
    enforce: 'pre',
    transform: {
      filter: { id: /\.card(\?type=style&lang\.css)?$/ },
      handler(source, id) {
        const map = { mappings: '' }
        if (id.endsWith(styleQuery)) {
          return { code: styleBlock.exec(source)?.[1] ?? '', map }
        }
        const html = source.replace(styleBlock, '').trim()
        const code = [
          `import ${JSON.stringify(id + styleQuery)}`,
          `export default ${JSON.stringify(html)}`,
        ].join('\n')
        return { code, map }
      },
    },
  }
}

export default defineConfig({ plugins: [cards()] })
