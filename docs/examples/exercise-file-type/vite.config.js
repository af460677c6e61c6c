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
    transform(text, id) {
      if (id.endsWith('.csv')) return `export default ${parse(text)}`
    },
  }
}

export default defineConfig({ plugins: [csv()] })
