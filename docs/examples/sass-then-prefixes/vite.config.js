import autoprefixer from 'autoprefixer'
import postcss from 'postcss'
import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function addPrefixes(browsers) {
  const processor = postcss([
    autoprefixer({ overrideBrowserslist: browsers }),
  ])
  return {
    name: 'add-prefixes',
    transform: {
      filter: {
        // With these queries the module is JavaScript, not a stylesheet.
        id: { include: /\.scss(\?|$)/, exclude: /[?&](raw|url)\b/ },
      },
      async handler(code, id) {
        const { css, map } = await processor.process(code, {
          from: id.split('?')[0],
          map: { inline: false, annotation: false },
        })
        return { code: css, map: map.toString() }
      },
    },
  }
}

export default defineConfig({ plugins: [addPrefixes(['safari 15'])] })
