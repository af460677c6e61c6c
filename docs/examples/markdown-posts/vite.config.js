import { marked } from 'marked'
import { defineConfig } from 'vite'
import { parse } from 'yaml'

// YAML between two lines of dashes, at the very start of the file.
const FRONT_MATTER = /^\uFEFF?---(\r?\n.*?)??\r?\n---(?:\r?\n|$)/s

function markdown() {
  return {
    name: 'markdown',
    transform: {
      // Any other query, such as ?raw or ?url, is left to Vite.
      filter: { id: /\.md(\?frontmatter)?$/ },
      handler(text, id) {
        const [head = '', fields = ''] = FRONT_MATTER.exec(text) ?? []
        let code = exportOf('frontmatter', parse(fields) ?? {})
        if (id.endsWith('.md')) {
          code += exportOf('html', marked.parse(text.slice(head.length)))
        }
        return { code, map: { mappings: '' }, moduleType: 'js' }
      },
    },
  }
}

function exportOf(name, value) {
  return `export const ${name} = ${JSON.stringify(value)}\n`
}

export default defineConfig({ plugins: [markdown()] })
