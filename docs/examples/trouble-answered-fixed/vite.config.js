const holiday = {
  name: 'holiday',
  enforce: 'pre',
  resolveId(source) {
    if (source === './sign.js') return '\0holiday-sign'
  },
  load(id) {
    if (id === '\0holiday-sign') return `export default 'Closed'`
  },
}

export default { plugins: [holiday] }
