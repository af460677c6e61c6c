import { defineConfig } from 'vite'

const resolvedId = '\0virtual:orders'

/** @returns {import('vite').Plugin} */
function orders() {
  let count = 0
  return {
    name: 'orders',
    resolveId(source) {
      if (source === 'virtual:orders') return resolvedId
    },
    load(id) {
      if (id === resolvedId) return `export default ${count}`
    },
    configureServer(server) {
      server.environments.client.hot.on('orders:add', async () => {
        count += 1
        for (const environment of Object.values(server.environments)) {
          const module = environment.moduleGraph.getModuleById(resolvedId)
          if (module) await environment.reloadModule(module)
        }
      })
    },
  }
}

export default defineConfig({ plugins: [orders()] })
