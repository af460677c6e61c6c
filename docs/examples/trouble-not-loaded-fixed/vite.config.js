const motto = {
  name: 'motto',
  resolveId(source) {
    if (source === 'virtual:motto') return '\0virtual:motto'
  },
  load(id) {
    if (id === '\0virtual:motto') return `export default 'Baked today'`
  },
}

export default { plugins: [motto] }
