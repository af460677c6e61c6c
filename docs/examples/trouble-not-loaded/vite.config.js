const motto = {
  name: 'motto',
  resolveId(source) {
    if (source === 'virtual:motto') return '\0virtual:motto'
  },
  load(id) {
    if (id === 'virtual:motto') return `export default 'Baked today'`
  },
}

export default { plugins: [motto] }
