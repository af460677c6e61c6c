import { defineConfig } from 'vite'

const prefix = '\0virtual:palette/'

/** @returns {import('vite').Plugin} */
function palette(colors) {
  return {
    name: 'palette',
    resolveId: {
      filter: { id: /^virtual:palette\// },
      handler: (source) => '\0' + source,
    },
    load: {
      filter: { id: /^\0virtual:palette\// },
      handler(id) {
        const [name] = id.slice(prefix.length).split('?')
        if (!Object.hasOwn(colors, name)) {
          const known = Object.keys(colors).join(', ')
          this.error(`No color "${name}". The palette has ${known}.`)
        }
        return `export default ${JSON.stringify(colors[name])}`
      },
    },
  }
}

export default defineConfig({
  plugins: [palette({ sea: '#0f766e', plum: '#7e22ce', rust: '#c2410c' })],
})
