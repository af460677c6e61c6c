const cakes = {
  name: 'cakes',
  resolveId(source) {
    if (source === 'virtual:cakes') return '\0virtual:cakes'
  },
  load(id) {
    if (id === '\0virtual:cakes')
      return `export default import.meta.glob('./src/cakes/*.js')`
  },
}

export default { plugins: [cakes] }
