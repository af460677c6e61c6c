const icons = []

const registry = {
  name: 'icon-registry',
  api: { add: (name) => icons.push(name) },
  resolveId: (id) =>
    id === 'virtual:icons' ? { id: '\0' + id, meta: { icons: { size: 24 } } } : null,
  load(id) {
    if (id !== '\0virtual:icons') return
    const size = this.getModuleInfo(id)?.meta.icons?.size
    return `export default ${JSON.stringify(`icons: ${icons.join(', ')}; size from meta: ${size}`)}`
  },
}

const weather = {
  name: 'weather-icons',
  configResolved({ plugins }) {
    const { api } = plugins.find((plugin) => plugin.name === 'icon-registry')
    api.add('sun')
    api.add('rain')
  },
}

export default { plugins: [weather, registry] }
