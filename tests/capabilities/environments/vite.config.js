import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { DevEnvironment, isRunnableDevEnvironment } from 'vite'

let server

async function describeDev() {
  const { ssr, edge } = server.environments
  return [
    (await server.ssrLoadModule('/server.js')).html,
    (await ssr.runner.import('/server.js')).html,
    isRunnableDevEnvironment(edge),
    (await edge.transformRequest('/library.js')).code,
  ]
}

async function describeBuild() {
  const built = await import(pathToFileURL('out/ssr/server.js'))
  return [built.html, readFileSync('out/edge/sum.js', 'utf8')]
}

export default {
  environments: {
    ssr: { build: { outDir: 'out/ssr', rolldownOptions: { input: 'server.js' } } },
    edge: {
      consumer: 'client',
      dev: {
        createEnvironment: (name, config) => new DevEnvironment(name, config, { hot: false }),
      },
      build: { outDir: 'out/edge', lib: { entry: 'library.js', formats: ['es'], fileName: 'sum' } },
    },
  },
  builder: {
    async buildApp(builder) {
      for (const name of ['ssr', 'edge', 'client']) await builder.build(builder.environments[name])
    },
  },
  plugins: [
    {
      name: 'report',
      configureServer: (created) => void (server = created),
      resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
      async load(id) {
        if (id !== '\0report') return
        const facts = await (server ? describeDev() : describeBuild())
        return `export default ${JSON.stringify(facts.join('\n'))}`
      },
    },
  ],
}
