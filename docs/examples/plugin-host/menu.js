export function menu() {
  let contributors
  return {
    name: 'menu',
    configResolved(config) {
      contributors = config.plugins.filter(
        (plugin) => plugin.api?.menuItems,
      )
    },
    resolveId: {
      filter: { id: /^virtual:menu$/ },
      handler: (source) => '\0' + source,
    },
    load: {
      filter: { id: /^\0virtual:menu$/ },
      async handler() {
        const { command } = this.environment.config
        const items = []
        for (const { name, api } of contributors) {
          const added = await api.menuItems({ command })
          if (!Array.isArray(added)) {
            this.error(`api.menuItems of "${name}" must return an array`)
          }
          items.push(...added.map((item) => ({ ...item, from: name })))
        }
        return `export default ${JSON.stringify(items)}`
      },
    },
  }
}
