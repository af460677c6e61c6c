import { once } from 'node:events'
import fs from 'node:fs'
import { get, type IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { expect, test } from '@playwright/test'
import { listFiles } from '../../.vitepress/files.ts'
import { DIST } from '../../.vitepress/paths.ts'
import { CACHE_FOREVER, REVALIDATE } from '../../playground/headers.ts'
import type { Mount } from '../../scripts/build/hosts.ts'
import { arrangeForHosts, mountsOf } from '../../scripts/build/layout.ts'
import {
  clearHttpCache,
  expectSavedForOffline,
  GUIDE_PAGE,
  RandomProject,
} from '../support/deployed.ts'
import { startWebServer, WEB_SERVERS } from '../support/web-servers.ts'

const TYPES: Record<string, RegExp> = {
  html: /^text\/html/,
  js: /^(text|application)\/javascript/,
  css: /^text\/css/,
  json: /^application\/json/,
  wasm: /^application\/wasm$/,
  svg: /^image\/svg\+xml/,
  // Unlike pages, these cannot name their own encoding.
  txt: /^text\/plain; charset=utf-8$/,
  md: /^text\/plain; charset=utf-8$/,
}
const TWINS: Record<string, string> = { identity: '', gzip: '.gz', br: '.br' }
const NOT_CONTENT = /\.(br|gz)$|(^|\/)(\.|_headers|vercel\.json)/

const LAYOUTS = {
  'two origins': { base: '/', sandbox: 'next-port' },
  // The base has the name of the folders that are cached for good.
  'one origin under a sub-path': { base: '/assets/docs/', sandbox: '/assets/docs/run/' },
}

/** Unlike `fetch`, this leaves the body as it was sent. */
async function download(url: string, encoding = 'identity') {
  const sent = get(url, { headers: { 'accept-encoding': encoding } })
  const [response] = (await once(sent, 'response')) as [IncomingMessage]
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) }
}

/** One file of each kind: its folder, its extension, and whether it has twins. */
function samples(folder: string) {
  const kindOf = (file: string) =>
    file.replace(/[^/]*\./, '') + fs.existsSync(join(folder, `${file}.gz`))
  const files = listFiles(folder).filter((file) => !NOT_CONTENT.test(file))
  return [...new Map(files.map((file) => [kindOf(file), file])).values()]
}

function headersOf(mount: Mount) {
  return Object.fromEntries(
    Object.entries(mount.headers).map(([name, value]) => [name.toLowerCase(), value]),
  )
}

async function expectFilesServed(url: string, folder: string, mount: Mount, encodings: string[]) {
  const files = samples(folder)
  expect(files.length).toBeGreaterThan(3)
  for (const file of files) {
    const hashed = mount.hashed.some((path) => (mount.base + file).startsWith(path))
    const address = file.replace(/^(guide\/.*|playground)\.html$/, '$1')
    const twins = fs.existsSync(join(folder, `${file}.gz`))
    for (const encoding of twins ? encodings : ['identity']) {
      const { headers, body } = await download(url + address, encoding)
      const check = expect.configure({ soft: true, message: `${address} as ${encoding}` })
      check(body.equals(fs.readFileSync(join(folder, file + TWINS[encoding])))).toBe(true)
      check(headers['content-encoding'] ?? 'identity').toBe(encoding)
      check(headers['content-language']).toBeUndefined()
      check(headers['content-type']).toMatch(TYPES[file.split('.').pop()!] ?? /./)
      check(headers['cache-control']).toBe(hashed ? CACHE_FOREVER : REVALIDATE)
      check(headers).toMatchObject(headersOf(mount))
      if (twins) check(headers.vary).toMatch(/Accept-Encoding/)
    }
  }
}

async function expectMissesAnswered(url: string, folder: string, mount: Mount) {
  const page = join(folder, '404.html')
  const assets = mount.hashed[0].slice(mount.base.length)
  for (const address of ['guide/gone', `${assets}gone.js`]) {
    const { status, headers, body } = await download(url + address)
    const check = expect.configure({ soft: true, message: address })
    check(status).toBe(404)
    check(headers).toMatchObject(headersOf(mount))
    check(headers['cache-control'] ?? REVALIDATE).toBe(REVALIDATE)
    if (fs.existsSync(page)) check(String(body)).toBe(fs.readFileSync(page, 'utf8'))
    else check(String(body)).not.toContain('ErrorDocument')
  }
}

for (const server of WEB_SERVERS) {
  test.describe(server.name, { tag: '@slow' }, () => {
    test.skip(!fs.existsSync(server.program), `${server.program} is not installed`)
    // nginx has Brotli only as an add-on.
    const encodings = Object.keys(TWINS).filter((name) => name !== 'br' || server.name !== 'nginx')

    for (const [title, layout] of Object.entries(LAYOUTS)) {
      test(`serves every kind of file rightly, on ${title}`, async () => {
        const build = test.info().outputPath('build')
        const settings = { ...layout, defaultEngine: 'browser', viteVersion: '' } as const
        // Apache would obey the rules of the old layout in a nested folder.
        fs.cpSync(DIST, build, { recursive: true, filter: (path) => !path.endsWith('.htaccess') })
        arrangeForHosts(build, settings)
        const mounts = Object.entries(mountsOf(settings))
        const uploads = mounts.map(([name, { base }]) => ({ name, base }))
        const { urls, close } = await startWebServer(server, build, uploads)
        try {
          for (const [index, [name, mount]] of mounts.entries()) {
            await expectFilesServed(urls[index], join(build, name), mount, encodings)
            await expectMissesAnswered(urls[index], join(build, name), mount)
          }
        } finally {
          await close()
          fs.rmSync(build, { recursive: true })
        }
      })
    }

    test('hosts a playground that runs, online and offline', async ({ page }) => {
      const uploads = ['site', 'sandbox'].map((name) => ({ name, base: '/' }))
      const { urls, close } = await startWebServer(server, DIST, uploads)
      const project = new RandomProject(page)
      try {
        await project.open(urls[0])
        await project.run()
        await project.edit()
        await page.goto(urls[0] + GUIDE_PAGE)
        expect(await project.sandbox.run()).toBe('ready')
        await expectSavedForOffline(page)
      } finally {
        await close()
      }
      await clearHttpCache(page)
      await page.reload()
      expect(await project.sandbox.run()).toBe('ready')
    })
  })
}
