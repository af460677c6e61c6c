import { once } from 'node:events'
import fs from 'node:fs'
import { type IncomingMessage, request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { writeFiles } from '../../tests/support/scratch.ts'
import { listenOnPair, type ServerPair, stopServer } from './ports.ts'
import { describeAddress, serveBuild } from './serve.ts'

const host = '127.0.0.1'
const FILES = {
  'private.txt': 'outside',
  'site-private/note.txt': 'outside',
  'site/index.html': 'home',
  'site/404.html': 'lost',
  'site/guide/page.html': 'page',
  'site/guide/page.html.br': 'page in brotli',
  'site/llms.txt': 'text',
  'site/sitemap.xml': '<loc>http://127.0.0.1:4170/guide/page</loc>',
  'sandbox/__hookscope/assets/engine-1234.wasm': 'plain',
  'sandbox/__hookscope/assets/engine-1234.wasm.br': 'brotli',
  'sandbox/__hookscope/assets/engine-1234.wasm.gz': 'gzip',
}
const WASM = '/__hookscope/assets/engine-1234.wasm'

describe('a served build', () => {
  const build = fs.mkdtempSync(join(tmpdir(), 'hookscope-served-'))
  let servers: ServerPair

  async function get(path: string, { offset = 0, headers = {}, method = 'GET' } = {}) {
    const sent = request({ host, port: servers.port + offset, path, headers, method }).end()
    const [response] = (await once(sent, 'response')) as [IncomingMessage]
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }

  beforeAll(async () => {
    writeFiles(build, FILES)
    servers = await serveBuild(build, { host, port: 0 })
  })
  afterAll(async () => {
    await servers.close()
    fs.rmSync(build, { recursive: true })
  })

  test('has isolated pages at clean addresses, which are always revalidated', async () => {
    const page = await get('/guide/page?from=/assets/')
    expect(page).toMatchObject({
      body: 'page',
      headers: {
        'content-type': 'text/html;charset=utf-8',
        'cache-control': 'no-cache',
        'cross-origin-opener-policy': 'same-origin',
        'cross-origin-embedder-policy': 'require-corp',
      },
    })
    const headers = { 'if-none-match': page.headers.etag }
    expect((await get('/guide/page', { headers })).status).toBe(304)
    expect((await get('/')).body).toBe('home')
    expect((await get('/llms.txt')).headers['content-type']).toBe('text/plain; charset=utf-8')
  })

  test.each([
    ['gzip, br', 'brotli', 'br'],
    ['gzip, br;q=0', 'gzip', 'gzip'],
    ['identity', 'plain', undefined],
  ])('answers Accept-Encoding: %s with the right twin', async (accepted, body, encoding) => {
    const response = await get(WASM, { offset: 1, headers: { 'accept-encoding': accepted } })
    expect(response.headers['content-encoding']).toBe(encoding)
    expect(response).toMatchObject({
      body,
      headers: {
        'content-type': 'application/wasm',
        'cache-control': 'public, max-age=31536000, immutable',
        'cross-origin-resource-policy': 'cross-origin',
        vary: 'Accept-Encoding',
      },
    })
  })

  test('does not let a missing file be cached', async () => {
    const headers = { 'cache-control': 'no-cache' }
    expect(await get('/assets/gone.js')).toMatchObject({ status: 404, body: 'lost', headers })
    expect(await get('/', { offset: 1 })).toMatchObject({ status: 404, headers })
  })

  test.each([
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/..%2fprivate.txt',
    '/..%5cprivate.txt',
    '/guide/../../site-private/note.txt',
    `/../sandbox${WASM}`,
    '/index.html%00',
    '/%E0%A4%A',
    `/${'long'.repeat(2000)}`,
  ])('serves nothing outside its folder (%#)', async (path) => {
    expect(await get(path)).toMatchObject({ status: 404, body: 'lost' })
  })

  test('survives a bad range and refuses to be written to', async () => {
    expect((await get('/', { headers: { range: 'bytes=3-1' } })).body).toBe('home')
    expect((await get('/', { method: 'PUT' })).status).toBe(405)
  })

  test('puts its own address in the sitemap', async () => {
    expect((await get('/sitemap.xml')).body).toBe(
      `<loc>http://${host}:${servers.port}/guide/page</loc>`,
    )
  })
})

test('names whichever port is taken, and then holds neither', async () => {
  const taken = await listenOnPair({ host, port: 0 })
  const { port } = taken
  await expect(listenOnPair({ host, port })).rejects.toThrow(`Port ${port} is already in use`)
  await stopServer(taken.site)
  await expect(listenOnPair({ host, port })).rejects.toThrow(
    `The sandbox needs the port after the site's, but ${port + 1} is already in use`,
  )
  await taken.close()
  await (await listenOnPair({ host, port })).close()
})

test('refuses a port that browsers refuse', async () => {
  await expect(listenOnPair({ host, port: 6000 })).rejects.toThrow('browsers refuse')
})

test('warns that other machines cannot run sandboxes over HTTP', () => {
  expect(describeAddress({ host, port: 80 })).not.toContain('HTTPS')
  expect(describeAddress({ host: '0.0.0.0', port: 80 })).toContain('HTTPS')
})
