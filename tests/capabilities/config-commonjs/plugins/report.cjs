exports.report = (text) => ({
  name: 'report',
  resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
  async load(id) {
    if (id !== '\0report') return
    const { basename } = await import('node:path')
    return `export default ${JSON.stringify(`${text} ${basename(__dirname)}`)}`
  },
})
