import type { Plugin } from 'vite'
import { SITE_HEADERS } from '../../playground/headers.ts'

/** VitePress sends its pages itself in dev, and leaves `server.headers` off them. */
export function devHeadersPlugin(): Plugin {
  return {
    name: 'hookscope:dev-headers',
    configureServer({ middlewares }) {
      middlewares.use((_request, response, next) => {
        response.setHeaders(new Map(Object.entries(SITE_HEADERS)))
        next()
      })
    },
  }
}
