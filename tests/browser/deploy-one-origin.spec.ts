import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { expect, test } from '@playwright/test'
import { ROOT } from '../../.vitepress/paths.ts'
import {
  clearHttpCache,
  expectSavedForOffline,
  GUIDE_PAGE,
  RandomProject,
} from '../support/deployed.ts'
import { randomName, Sandbox } from '../support/sandbox.ts'
import { deploy, type Deployment } from '../support/static-host.ts'

const BUILD = join(ROOT, '.cache/one-origin')
// It has the name of the folders whose files are kept for good.
const base = '/assets/hookscope/'
let hosts: Deployment

// In one worker, so that they share the build.
test.describe.configure({ mode: 'default' })

test.beforeAll(async () => {
  test.setTimeout(600_000)
  const settings = {
    HOOKSCOPE_BASE: base,
    HOOKSCOPE_SANDBOX: `${base}sandbox/`,
    HOOKSCOPE_SITE_URL: 'https://example.com',
  }
  await promisify(execFile)(process.execPath, ['scripts/run.js', 'build', '--out', BUILD], {
    cwd: ROOT,
    env: { ...process.env, ...settings },
  })
})
test.beforeEach(async () => void (hosts = await deploy(BUILD, { headers: 'none', base })))
test.afterEach(() => hosts.close())

test('the build is one folder, whose sitemap and llms.txt name the public address', () => {
  const read = (file: string) => fs.readFileSync(join(BUILD, 'site', file), 'utf8')
  expect(fs.existsSync(join(BUILD, 'sandbox'))).toBe(false)
  expect(read('.nojekyll')).toBe('')
  expect(read('sitemap.xml')).toContain(`<loc>https://example.com${base}${GUIDE_PAGE}</loc>`)
  expect(read('llms.txt')).toContain(`(https://example.com${base}${GUIDE_PAGE}.md)`)
})

test('runs under a sub-path with no headers, online and offline', async ({ page }) => {
  const project = new RandomProject(page)
  const { sandbox } = project

  await test.step('a guide page gains isolation by one reload, and runs', async () => {
    await page.goto(hosts.url + GUIDE_PAGE, { waitUntil: 'commit' })
    await expect(sandbox.button('Run')).toBeEnabled()
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true)
    expect(hosts.site.requests.filter((path) => path.endsWith(GUIDE_PAGE))).toHaveLength(2)
    expect(hosts.site.requests.filter((path) => /CodeEditor|sandbox\//.test(path))).toEqual([])
    expect(await sandbox.run()).toBe('ready')
    await expect(await sandbox.panel('Requests')).toContainText('/@id/__x00__virtual:')
  })

  await test.step('a link warns before it runs', async () => {
    await project.open(hosts.url)
    await expect(sandbox.root).toContainText(/shares the site.s origin/)
    await sandbox.expectState('idle')
    await project.run()
    await project.edit()
    await expectSavedForOffline(page)
  })

  await test.step('each visit asks the host which engine is current', async () => {
    const asked = () => hosts.site.requests.filter((path) => path.endsWith('/host.html')).length
    const before = asked()
    await page.reload()
    await project.run()
    expect(asked()).toBeGreaterThan(before)
    await expectSavedForOffline(page)
  })

  await test.step('a page is never stale, whatever the host lets browsers cache', async () => {
    const news = randomName()
    hosts.site.intercept = (request, response) =>
      request.url!.endsWith(GUIDE_PAGE) && Boolean(response.end(news))
    await page.goto(hosts.url + GUIDE_PAGE)
    await expect(page.locator('body')).toHaveText(news)
  })

  expect(
    hosts.site.requests.filter((path) => !path.startsWith(base) && path !== '/favicon.ico'),
  ).toEqual([])
  await hosts.close()
  await clearHttpCache(page)

  await test.step('offline, a link builds', async () => {
    const built = new RandomProject(page)
    await built.open(hosts.url, 'build')
    await built.run()
  })
})

test('no worker starts while one service worker takes over from the other', async ({ page }) => {
  let askedMeanwhile: string[] = []
  hosts.site.holdBack = async (path) => {
    if (!path.endsWith('hookscope-sw.js') || askedMeanwhile.length > 0) return
    await sleep(1500)
    askedMeanwhile = [...hosts.site.requests]
  }
  await page.goto(hosts.url + GUIDE_PAGE, { waitUntil: 'commit' })
  expect(await new Sandbox(page).run()).toBe('ready')
  expect(askedMeanwhile.filter((path) => path.endsWith('.wasm'))).toHaveLength(1)
  expect(askedMeanwhile.filter((path) => /\/(worker|thread)-/.test(path))).toEqual([])
})

test.describe('with no service workers', () => {
  test('the guide stays, never reloads, and says why it cannot run', async ({ page }) => {
    await page.addInitScript(() => delete (Navigator.prototype as any).serviceWorker)
    await page.goto(hosts.url + GUIDE_PAGE)
    const sandbox = new Sandbox(page)
    expect(await sandbox.run()).toBe('failed')
    await expect(await sandbox.panel('Problems')).toContainText('needs service workers')
    expect(hosts.site.requests.filter((path) => path.endsWith(GUIDE_PAGE))).toHaveLength(1)
  })
})
