let server

export default {
  plugins: [
    {
      name: 'where',
      resolveId: (id) => (id === 'virtual:outer' || id === 'virtual:inner' ? '\0' + id : null),
      load(id, options) {
        if (id === '\0virtual:outer') return `export { default } from 'virtual:inner'`
        if (id === '\0virtual:inner')
          return `export default '${this.environment.name} (ssr=${!!options?.ssr})'`
      },
      configureServer: (devServer) => void (server = devServer),
      async transformIndexHtml() {
        const content = server
          ? (await server.ssrLoadModule('virtual:outer')).default
          : 'no dev server'
        return [{ tag: 'meta', attrs: { name: 'rendered', content } }]
      },
    },
  ],
}
