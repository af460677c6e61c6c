import { test as base } from '@playwright/test'
import { linkTo, openProject, Sandbox } from './sandbox.ts'

/** `open` loads a project into a playground that stays open from test to test, and so starts fast. */
export const test = base.extend({
  open: [
    async ({ browser }, use) => {
      const page = await browser.newPage({ baseURL: process.env.HOOKSCOPE_URL })
      await use(async (project) => {
        const sandbox = new Sandbox(page)
        const hasRun = await sandbox.root.and(page.locator(':not([data-state=idle])')).count()
        if (!hasRun || page.url().endsWith(linkTo(project))) return openProject(page, project)
        await page.goto(linkTo(project))
        await sandbox.expectState('idle')
        return sandbox
      })
      await page.close()
    },
    { scope: 'worker' },
  ],
})
