import { marked } from 'marked'
import { defineConfig } from 'vite'
import { parse } from 'yaml'

const FRONT_MATTER = /^\uFEFF?---(\r?\n.*?)??\r?\n---(?:\r?\n|$)/s

function markdown() {
  return {
    name: 'markdown',
    transform: {
      // Any other query, such as ?raw or ?url, is left to Vite.
      filter: { id: /\.md(\?frontmatter)?$/ },
      handler(text, id) {
        const [head = '', fields = ''] = FRONT_MATTER.exec(text) ?? []
        const data = { frontmatter: parse(fields) ?? {} }
        if (id.endsWith('.md'))
          data.html = marked.parse(text.slice(head.length))

        const code = Object.entries(data)
          .map(
            ([name, value]) =>
              `export const ${name} = ${JSON.stringify(value)}`,
          )
          .join('\n')
        return { code, map: { mappings: '' }, moduleType: 'js' }
      },
    },
  }
}

export default defineConfig({ plugins: [markdown()] })
