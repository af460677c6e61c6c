import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function mockApi(routes) {
  /** @type {import('vite').Connect.NextHandleFunction} */
  function answer(req, res, next) {
    const [path] = (req.url ?? '').split('?')
    if (req.method !== 'GET' || !Object.hasOwn(routes, path)) return next()

    res.setHeader('Content-Type', 'application/json')
    res.end(JSON.stringify(routes[path]))
  }

  return {
    name: 'mock-api',
    configureServer(server) {
      server.middlewares.use(answer)
    },
    configurePreviewServer(server) {
      server.middlewares.use(answer)
    },
  }
}

export default defineConfig({
  plugins: [mockApi({ '/api/stock': { loaves: 12 } })],
})
