import { defineConfig } from 'vite'

function parse(text) {
  const lines = text.trim().split(/\r?\n/)
  const [names, ...rows] = lines.map((line) => line.split(','))
  return rows.map((row) =>
    Object.fromEntries(names.map((name, at) => [name, row[at]])),
  )
}

function csv() {
  return {
    name: 'csv',
    transform: {
      filter: { id: /\.csv$/ },
      handler(text) {
        return {
          code: `export default ${JSON.stringify(parse(text))}`,
          map: { mappings: '' },
        }
      },
    },
  }
}

export default defineConfig({ plugins: [csv()] })
