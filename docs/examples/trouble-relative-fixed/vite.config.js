const menu = {
  name: 'menu',
  resolveId(source) {
    if (source === 'virtual:shop/menu') return '\0virtual:shop/menu'
  },
  load(id) {
    if (id === '\0virtual:shop/menu')
      return `export { default } from '/src/breads.js'`
  },
}

export default { plugins: [menu] }
