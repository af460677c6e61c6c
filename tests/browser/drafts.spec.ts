import { expect, test } from '@playwright/test'
import {
  linkTo,
  openProject,
  randomName,
  Sandbox,
  virtualConfig,
  virtualProject,
} from '../support/sandbox.ts'

/** Saving is not instant, and a crash gives it no last chance. */
async function expectSaved(page, text) {
  const readAll = async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
    const found = []
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name))
      for (const store of database.objectStoreNames) {
        found.push(await done(database.transaction(store).objectStore(store).getAll()))
      }
      database.close()
    }
    return JSON.stringify(found)
  }
  await expect.poll(() => page.evaluate(readAll)).toContain(text)
}

test('edits to a link survive two tabs, navigation and a crash, and can be shared', async ({
  context,
}) => {
  const [name, one, two] = [randomName(), randomName(), randomName()]
  const project = virtualProject(name, 'as linked')
  const [first, second] = [
    await openProject(await context.newPage(), project),
    await openProject(await context.newPage(), project),
  ]
  await first.type('vite.config.js', `// ${one}\n${virtualConfig(name, one)}`)
  await second.type('vite.config.js', `// ${two}`)
  await first.expectState('idle')

  await first.page.goto('/guide/hook-order')
  await first.page.goBack()
  await expect(first.editor).toContainText(one)
  await second.page.reload()
  await expect(second.editor).toContainText(two)

  const last = randomName()
  await second.type('vite.config.js', `// ${last}`)
  await expectSaved(second.page, last)
  const crash = second.page.waitForEvent('crash')
  ;(await context.newCDPSession(second.page)).send('Page.crash').catch(() => {})
  await crash
  await expect((await openProject(await context.newPage(), project)).editor).toContainText(last)

  await first.page.reload()
  await first.button('Share').click()
  const link = await first.root.getByRole('textbox', { name: 'Link to this project' }).inputValue()
  const friend = new Sandbox(await context.browser().newPage())
  await friend.page.goto(link)
  await friend.run()
  await friend.expectPreview(one)
  await friend.page.close()
})

test('full storage is reported, with a way to keep the work', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  const sandbox = await openProject(page, virtualProject('a', 'b'))
  await sandbox.type('vite.config.js', '// edited')
  await expect(sandbox.root.getByRole('alert')).toContainText(/storage.* full/)
  const download = page.waitForEvent('download')
  await sandbox.button('Save a zip').click()
  expect((await download).suggestedFilename()).toMatch(/\.zip$/)
})

test('a bad link is refused with its reason, and the draft stays', async ({ page }) => {
  const name = randomName()
  await page.goto('/playground')
  const sandbox = new Sandbox(page)
  await sandbox.type('vite.config.js', `// ${name}`)
  const refusals = [
    [linkTo(virtualProject('a', 'b')).slice(0, -40), /cut off/],
    ['/playground#v2=abc', /newer/],
    [linkTo({ files: { '../out.js': '' } }), /\.\.\/out\.js/],
    [linkTo({ files: { 'big.txt': 'x'.repeat(21_000_000) } }), /20 MB/],
  ]
  for (const [link, reason] of refusals) {
    await page.goto(link)
    await expect(sandbox.root.getByRole('alert').first()).toContainText(reason)
    await expect(sandbox.editor).toContainText(name)
  }
  await page.reload()
  await expect(sandbox.editor).toContainText(name)
})
