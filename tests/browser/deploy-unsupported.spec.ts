import { expect, test } from '@playwright/test'
import { GUIDE_PAGE } from '../support/deployed.ts'
import { Sandbox } from '../support/sandbox.ts'

const LACKS = {
  WebAssembly: 'delete globalThis.WebAssembly',
  'shared memory': 'delete globalThis.SharedArrayBuffer',
  'JavaScript features': 'delete Promise.withResolvers',
  'service workers': 'delete Navigator.prototype.serviceWorker',
}

for (const [feature, remove] of Object.entries(LACKS)) {
  test(`a browser with no ${feature} keeps the recording, and says why`, async ({ page }) => {
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await page.addInitScript(remove)
    await page.goto(`/${GUIDE_PAGE}`)
    const sandbox = new Sandbox(page)
    expect(await sandbox.run()).toBe('failed')
    await expect(await sandbox.panel('Problems')).toContainText(`needs ${feature}`)
    await expect(await sandbox.panel('Requests')).toContainText('/@id/__x00__virtual:')
    await expect(sandbox.root).toContainText('Recorded with Vite')
    expect(errors).toEqual([])
  })
}
