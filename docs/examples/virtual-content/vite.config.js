import { defineConfig, transformWithOxc } from 'vite'

const sources = {
  'theme.css': 'h2 { color: teal }',
  'shop.json': JSON.stringify({ name: 'Corner Bakery' }),
  'price.ts': 'export const price = (n: number) => `€${n.toFixed(2)}`',
}

/** @returns {import('vite').Plugin} */
function content() {
  return {
    name: 'content',
    resolveId: {
      filter: { id: /^virtual:content\// },
      handler: (source) => '\0' + source,
    },
    load: {
      filter: { id: /^\0virtual:content\// },
      async handler(id) {
        const [name] = id.slice('\0virtual:content/'.length).split('?')
        if (!Object.hasOwn(sources, name)) return
        if (!name.endsWith('.ts')) return sources[name]

        const { code, map } = await transformWithOxc(sources[name], name)
        return { code, map, moduleType: 'js' }
      },
    },
  }
}

export default defineConfig({ plugins: [content()] })
