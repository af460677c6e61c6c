const hours = {
  name: 'hours',
  resolveId(source) {
    if (source === 'virtual:hours') return '\0virtual:hours'
  },
  load(id) {
    if (id === '\0virtual:hours') return `export default 'Open at 7'`
  },
}

export default { plugins: [hours] }
