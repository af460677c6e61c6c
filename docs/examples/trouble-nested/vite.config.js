const price = {
  name: 'price',
  resolveId(source) {
    if (source === 'virtual:price') return '\0virtual:price'
  },
  load(id) {
    if (id === '\0virtual:price') return 'export default 3.5'
  },
}

const preset = { name: 'preset', config: () => ({ plugins: [price] }) }

export default { plugins: [preset] }
