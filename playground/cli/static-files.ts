import { readFile } from 'node:fs/promises'
import type { RequestListener, ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import sirv from 'sirv'
import { CACHE_FOREVER, type HeaderMap, REVALIDATE } from '../headers.ts'

/** Every file in a folder named `assets` has a hash of its content in its name. */
const HASHED_PATH = /\/assets\//
const PLAIN_TEXT = 'text/plain; charset=utf-8'

/** sirv looks only for an encoding's name, and would take `br;q=0` for a yes. */
function acceptedEncodings(header: string): string {
  return header
    .split(',')
    .filter((encoding) => !/;\s*q=0(\.0*)?\s*$/.test(encoding))
    .join(',')
}

/** sirv pipes a file and then looks away, whichever end fails. */
function closeTogether(response: ServerResponse): void {
  response.once('pipe', (file: Readable) => {
    file.once('error', () => response.destroy())
    response.once('close', () => file.destroy())
  })
}

async function notFound(folder: string, response: ServerResponse): Promise<void> {
  const page = await readFile(join(folder, '404.html')).catch(() => undefined)
  const type = page ? 'text/html; charset=utf-8' : PLAIN_TEXT
  response.writeHead(404, { 'Content-Type': type, 'Cache-Control': REVALIDATE })
  response.end(page ?? 'Not found\n')
}

/** Serves a folder, and nothing outside it, preferring each file's precompressed twin. */
export function serveFolder(folder: string, headers: HeaderMap): RequestListener {
  // `dev` reads the disk on each request, so a new build is served without a restart.
  const serve = sirv(folder, { dev: true, etag: true, brotli: true, gzip: true })
  return (request, response) => {
    const [path] = (request.url ?? '/').split('?')
    response.setHeaders(new Map(Object.entries(headers)))
    response.setHeader('X-Content-Type-Options', 'nosniff')
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end()
    }
    response.setHeader('Cache-Control', HASHED_PATH.test(path) ? CACHE_FOREVER : REVALIDATE)
    if (/\.(txt|md)$/.test(path)) response.setHeader('Content-Type', PLAIN_TEXT)
    request.headers['accept-encoding'] = acceptedEncodings(request.headers['accept-encoding'] ?? '')
    // Nothing here is read in parts, and sirv throws on a range that runs backwards.
    delete request.headers.range
    closeTogether(response)
    serve(request, response, () => notFound(folder, response))
  }
}
