import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, type Page } from '@playwright/test'
import { readProjectFolder } from '../../playground/engines/node/examples.ts'
import { createNodeEngine } from '../../playground/engines/node/index.ts'
import { RunObserver } from '../../playground/engines/node/observer.ts'
import type { Project } from '../../playground/project/types.ts'
import type { LinkedProject } from '../support/sandbox.ts'
import { test } from '../support/shared-tab.ts'

// Each project tries a group of features and writes what it saw into #app.
const FOLDER = fileURLToPath(new URL('../capabilities/', import.meta.url))

/** Nothing in these depends on the mode. */
const DEV_ONLY = ['node-builtins', 'javascript-api', 'config-commonjs', 'watcher']

async function textOnNativeVite(page: Page, project: Project): Promise<string> {
  const engine = createNodeEngine({ trace: false })
  const observer = new RunObserver(engine)
  try {
    await engine.start(project)
    const url = await observer.outcome()
    expect(observer.trace.problems.filter(({ severity }) => severity === 'error')).toEqual([])
    await page.goto(url!)
    await expect(page.locator('#app')).not.toHaveText('pending', { timeout: 60_000 })
    return await page.locator('#app').evaluate((app) => app.textContent)
  } finally {
    await page.close()
    await engine.dispose()
  }
}

for (const name of readdirSync(FOLDER)) {
  test(`${name}: the preview shows what native Vite shows`, async ({ open, browser }) => {
    const files = readProjectFolder(FOLDER + name) as LinkedProject['files']
    for (const mode of DEV_ONLY.includes(name) ? ['dev' as const] : (['dev', 'build'] as const)) {
      const native = await textOnNativeVite(await browser.newPage(), { files, mode })
      const sandbox = await open({ files, mode })
      if ((await sandbox.run()) === 'failed') {
        throw new Error(await (await sandbox.panel('Problems')).innerText())
      }
      const app = sandbox.preview.locator('#app')
      await expect(app).not.toHaveText('pending', { timeout: 60_000 })
      expect.soft(await app.textContent(), mode).toBe(native)
    }
  })
}
