import { expect, type Page } from '@playwright/test'
import { linkTo, randomName, Sandbox, virtualConfig, virtualProject } from './sandbox.ts'

export const GUIDE_PAGE = 'guide/virtual-modules'

/** A project that only a real run can show, in the playground of the site at `url`. */
export class RandomProject {
  readonly name = randomName()
  readonly sandbox: Sandbox
  text = randomName()

  constructor(page: Page) {
    this.sandbox = new Sandbox(page)
  }

  async open(url: string, mode?: 'build'): Promise<void> {
    await this.sandbox.page.goto('about:blank')
    await this.sandbox.page.goto(
      url + linkTo({ ...virtualProject(this.name, this.text), mode }).slice(1),
    )
    await expect(this.sandbox.button('Run')).toBeEnabled({ timeout: 90_000 })
  }

  async run(): Promise<void> {
    await this.sandbox.button('Run').click()
    await this.sandbox.expectPreview(this.text)
  }

  async edit(): Promise<void> {
    this.text = randomName()
    await this.sandbox.edit('vite.config.js', virtualConfig(this.name, this.text))
    await this.sandbox.expectPreview(this.text)
  }
}

/** Waits until the site and the engine have each stored their files. */
export async function expectSavedForOffline(page: Page): Promise<void> {
  await expect(page.locator('html')).toHaveAttribute('data-offline', 'saved', { timeout: 90_000 })
  const host = page.frames().find((frame) => /\/host(\.html)?$/.test(frame.url()))!
  await expect.poll(() => host.evaluate(async () => !!(await caches.match('host.html')))).toBe(true)
}

/** So that nothing but the service workers' own stores can answer. */
export async function clearHttpCache(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page)
  await session.send('Network.clearBrowserCache')
  await session.detach()
}
