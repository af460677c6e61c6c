import { receiveResponse } from '../../response-stream.ts'
import { codedError } from '../errors.ts'
import { browser } from '../hide-browser.ts'
import { Server } from './http.ts'
import { listeningServers } from './server.ts'

const LOOPBACK_HOSTS = new Set(['localhost', '127.0.0.1', '[::1]', '0.0.0.0'])

const browserFetch = globalThis.fetch.bind(globalThis)

/** `localhost` is this worker, so a plugin can call its own dev server. */
export async function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
  const url = new URL(input instanceof Request ? input.url : input)
  // The engine's own files come from the sandbox origin, which may be on a loopback address too.
  if (!LOOPBACK_HOSTS.has(url.hostname) || url.origin === browser.origin) {
    return browserFetch(input, init)
  }
  const server = listeningServers.get(Number(url.port || 80))
  if (!(server instanceof Server)) {
    const cause = codedError('ECONNREFUSED', `connect ECONNREFUSED ${url.host}`)
    throw new TypeError('fetch failed', { cause })
  }
  const request = new Request(input, init)
  const { method } = request
  const sent = await request.arrayBuffer()
  const headers = new Headers({ accept: '*/*', ...Object.fromEntries(request.headers) })
  if (sent.byteLength > 0) headers.set('content-length', String(sent.byteLength))
  const { port1, port2 } = new MessageChannel()
  server.respond(
    { method, url: url.pathname + url.search, headers: [...headers], body: sent },
    port2,
  )
  const { body, ...head } = await receiveResponse(port1, method)
  const response = new Response(body, head)
  const redirect =
    response.status >= 300 && response.status < 400 && response.headers.get('location')
  return redirect && request.redirect === 'follow' ? fetch(new URL(redirect, url)) : response
}
