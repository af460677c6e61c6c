const seen = new Set()
const note = (hook, id) => void (id.endsWith('/src/main.js') && seen.add(hook))
const report = () => [...seen].sort().join(', ')

export default {
  plugins: [
    {
      name: 'hook-report',
      transform: (code, id) => note('transform', id),
      moduleParsed: ({ id }) => note('moduleParsed', id),
      configureServer(server) {
        server.middlewares.use('/hooks.txt', (req, res) => res.end(report()))
      },
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'hooks.txt', source: report() })
      },
    },
  ],
}
