import { execFileSync } from 'node:child_process'
import { get } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { brotliCompressSync } from 'node:zlib'
import type { BrowserContext } from '@playwright/test'
import sirv from 'sirv'
import { OUR_MODULES, Workspace } from '../../playground/engines/node/workspace.ts'
import { serve } from '../contract/support/stage.ts'
import { randomName } from '../support/sandbox.ts'
import { type Bench, type Figure, inNewProfile, REST_MS, timeLink } from './playground.ts'
import { benchProject } from './project.ts'

const PLAIN_SITE = {
  'package.json': '{ "type": "module" }',
  '.vitepress/config.js': `export default { themeConfig: { search: { provider: 'local' } } }`,
  'index.md': '# A plain page\n',
}

function watchRequests(profile: BrowserContext): Set<string> {
  const urls = new Set<string>()
  profile.on('request', (request) => urls.add(request.url()))
  return urls
}

function download(url: string, encoding: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const headers = { 'accept-encoding': encoding }
    get(url, { headers }, (response) => resolve(buffer(response))).on('error', reject)
  })
}

const totalLength = (files: Buffer[]): number => files.reduce((sum, file) => sum + file.length, 0)

/** Both sites' scripts are compressed here, in the same way. */
function scriptKilobytes(bench: Bench, pageUrl: string): Promise<number> {
  return inNewProfile(bench, async (profile) => {
    const urls = watchRequests(profile)
    const page = await profile.newPage()
    await page.goto(pageUrl)
    await page.waitForTimeout(3 * REST_MS)
    const scripts = [...urls].filter((url) => new URL(url).pathname.endsWith('.js'))
    const files = await Promise.all(scripts.map((url) => download(url, 'identity')))
    return totalLength(files.map((file) => brotliCompressSync(file))) / 1e3
  })
}

async function plainPageKilobytes(bench: Bench): Promise<number> {
  const workspace = new Workspace(OUR_MODULES, '')
  workspace.write(PLAIN_SITE)
  const vitepress = join(OUR_MODULES, 'vitepress/bin/vitepress.js')
  execFileSync(process.execPath, [vitepress, 'build'], { cwd: workspace.root, stdio: 'pipe' })
  const server = await serve(sirv(join(workspace.root, '.vitepress/dist')))
  try {
    return await scriptKilobytes(bench, server.url)
  } finally {
    server.close()
    workspace.remove()
  }
}

function engineMegabytes(bench: Bench): Promise<number> {
  return inNewProfile(bench, async (profile) => {
    const urls = watchRequests(profile)
    const word = randomName()
    await timeLink(await profile.newPage(), benchProject(word), word)
    const engineFiles = [...urls].filter((url) => /\/(__hookscope\/|hookscope-sw)/.test(url))
    return totalLength(await Promise.all(engineFiles.map((url) => download(url, 'br')))) / 1e6
  })
}

export async function measureWeight(bench: Bench): Promise<Figure[]> {
  return [
    {
      measure: 'Guide page before any interaction: JavaScript over a plain VitePress page',
      unit: 'kB',
      value: await scriptKilobytes(bench, new URL('guide/virtual-modules', bench.siteUrl).href),
      against: await plainPageKilobytes(bench),
      as: 'difference',
      limit: 40,
    },
    { measure: 'Engine download', unit: 'MB', value: await engineMegabytes(bench), limit: 4.5 },
  ]
}
