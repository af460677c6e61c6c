const json = JSON.stringify({ loaves: 12 })

const stock = {
  name: 'stock',
  resolveId(source) {
    if (source === 'virtual:stock') return '\0virtual:stock.json'
  },
  load(id) {
    if (id === '\0virtual:stock.json') return json
  },
}

export default { plugins: [stock] }
