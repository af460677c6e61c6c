let score = 0

export default {
  plugins: [
    {
      name: 'score',
      resolveId: (id) => (id === 'virtual:score' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:score' ? `export default ${score}` : null),
      configureServer({ environments: { client } }) {
        client.hot.on('score:add', ({ points }) => {
          score += points
          client.reloadModule(client.moduleGraph.getModuleById('\0virtual:score'))
        })
      },
    },
  ],
}
