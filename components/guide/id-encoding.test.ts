import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { createServer, parseAst } from 'vite'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { decodeRequest, encodeId } from './id-encoding.ts'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'hookscope-ids-')))
afterAll(() => rmSync(root, { recursive: true }))

const PARTS = [
  'a',
  'b',
  '/',
  '//',
  '\0',
  '__x00__',
  ':',
  '.txt',
  '.ts',
  '?x=1',
  '&y',
  ' ',
  'é',
  '%41',
]
const IDS = [
  ...new Set([
    '\0virtual:x',
    'virtual:x',
    '@scope/thing',
    '\0virtual:plugin/deep/x.ts',
    '\0virtual:x.css',
    '\0virtual:x.json',
    '\0virtual:x?lang=en',
    '\0virtual:x.yaml?lang=en',
    '\0virtual:x#part',
    '\0\0twice',
    '\0proxy:\0inner',
    '\0trailing\0',
    '\0virtual:a/../b',
    'virtual:a//b',
    '\0virtual:folder/',
    '\0virtual:grüße und so',
    '\0/absolute/file.js',
    '/@my-plugin/client',
    './relative.js',
    `${root}/src/App.vue?vue&type=style`,
    `${root}/src/notes.md`,
    ...fc
      .sample(fc.array(fc.constantFrom(...PARTS), { maxLength: 5 }), { seed: 7, numRuns: 60 })
      .map((parts, index) => `${index % 3 ? '\0' : ''}v${index}${parts.join('')}`),
  ]),
]

async function serve(base, plugin) {
  const server = await createServer({
    root,
    base,
    configFile: false,
    logLevel: 'silent',
    plugins: [{ name: 'probe', enforce: 'pre', ...plugin }],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null, ws: false, preTransformRequests: false },
  })
  onTestFinished(() => server.close())
  return server
}

describe.each(['/', '/app/', '/no-slash', './', 'https://cdn.invalid/deep/er/'])(
  'base %s',
  (base) => {
    test('writes the import that Vite writes', async () => {
      const ids = [...IDS, 'https://cdn.invalid/x.js']
      const server = await serve(base, {
        resolveId: (source) => (source === 'entry' ? '\0entry' : ids[source.replace('case-', '')]),
        load: () => ids.map((_, index) => `import 'case-${index}'`).join('\n'),
      })
      const { code } = await server.environments.client.transformRequest('entry')
      const written = parseAst(code).body.map((statement) => statement.source.value)
      expect(ids.map((id) => encodeId(id, { base, root }).written)).toEqual(written)
    })

    test('decodes a request to what resolveId is asked', async () => {
      let asked = []
      const server = await serve(base, {
        resolveId: (source) => (asked.push(source), '\0answer'),
        load: () => 'export {}',
      })
      await server.listen()
      const { port } = server.httpServer.address()
      const requested = IDS.map((id) => encodeId(id, { base, root }).requested)
      const folder = encodeId('/x', { base, root }).requested.slice(0, -2)
      const typed = [
        `${folder}/@id/__x00__hot?t=1700000000000`,
        `${folder}/@id/__x00__hot.txt?import&t=1700000000000&x=1`,
        `${folder}/@id/__x00__one__x00__two__x00__three`,
        `${folder}/@id/__x00__100%`,
        '/elsewhere/@id/__x00__x',
      ]
      for (const path of new Set([...requested, ...typed])) {
        asked = []
        const headers = { 'sec-fetch-dest': 'script' }
        await new Promise((resolve, reject) => {
          const request = get({ host: '127.0.0.1', port, path, headers })
          request.on('response', (response) => response.resume().on('end', resolve))
          request.on('error', reject)
        })
        expect(decodeRequest(path, { base }).source, path).toBe(asked[0])
      }
    })
  },
)

test('reads a whole address, and says why it cannot read other text', () => {
  const place = { base: '/' }
  expect(decodeRequest('http://localhost:5173/@id/__x00__x', place).source).toBe('\0x')
  expect(decodeRequest('virtual:x', place).problem).toMatch(/starts with a slash/)
  expect(decodeRequest('http://', place).problem).toMatch(/starts with a slash/)
  expect(decodeRequest('/@id/__x00__x.map', place).problem).toMatch(/source map/)
})
