import { expect, test } from '@playwright/test'
import { linkTo, openProject, randomName, virtualProject } from '../support/sandbox.ts'

/** Shows whatever an earlier run left behind, then leaves the same things itself. */
function litteringProject(name: string): ReturnType<typeof virtualProject> {
  const { files } = virtualProject(name, '')
  files['vite.config.js'] = `import fs from 'node:fs'
let found
export default { plugins: [{
  name: 'litter',
  buildStart() {
    found ??= [
      process.env.LITTER, globalThis.litter, [].litter, globalThis.ticks,
      fs.existsSync('litter.txt'), fs.existsSync('/tmp/litter.txt'),
    ].filter(Boolean).length
    process.env.LITTER = globalThis.litter = '${name}'
    Object.defineProperty(Array.prototype, 'litter', { value: true, configurable: true })
    for (const file of ['litter.txt', '/tmp/litter.txt']) fs.writeFileSync(file, '')
    setInterval(() => (globalThis.ticks = 1), 1)
  },
  resolveId: (id) => (id === 'virtual:${name}' ? '\\0' + id : null),
  load: (id) => id === '\\0virtual:${name}'
    ? \`export default '${name} found \${found} in \${process.env.NODE_ENV}'\`
    : null,
}] }`
  return { files }
}

test('nothing of one run reaches the next project, or a build after a dev run', async ({
  page,
}) => {
  const [first, second] = [randomName(), randomName()]
  const sandbox = await openProject(page, litteringProject(first))
  await sandbox.run()
  await sandbox.expectPreview(`${first} found 0 in development`)

  await sandbox.root.getByText('Build', { exact: true }).first().click()
  await sandbox.expectPreview(`${first} found 0 in production`)

  // Only the hash changes, so the tab and its engine stay.
  await page.goto(linkTo(litteringProject(second)))
  await sandbox.expectState('idle')
  await sandbox.run()
  await sandbox.expectPreview(`${second} found 0 in development`)
})

test('two tabs do not cross, also after the service worker was stopped', async ({ context }) => {
  const tabs = []
  for (const word of [randomName(), randomName()]) {
    // The same paths and URLs in both, with different content.
    const { files } = virtualProject('shared', word)
    files['src/main.js'] += 'import.meta.hot.accept()\n'
    files['public/word.txt'] = word
    const sandbox = await openProject(await context.newPage(), { files })
    await sandbox.run()
    await sandbox.expectPreview(word)
    tabs.push({ word, sandbox, main: files['src/main.js'] })
  }

  const session = await context.newCDPSession(tabs[0].sandbox.page)
  await session.send('ServiceWorker.enable')
  for (const { word, sandbox, main } of tabs) {
    await sandbox.page.bringToFront()
    await session.send('ServiceWorker.stopAllWorkers')
    const app = sandbox.preview.locator('#app')
    expect(await app.evaluate(async () => (await fetch('/word.txt')).text())).toBe(word)

    await session.send('ServiceWorker.stopAllWorkers')
    await sandbox.edit('src/main.js', main.replace('= text', `= text + ' hot'`))
    await sandbox.expectPreview(`${word} hot`)

    await session.send('ServiceWorker.stopAllWorkers')
    await app.evaluate((element) => {
      element.textContent = 'leaving'
      location.reload()
    })
    await sandbox.expectPreview(`${word} hot`)
  }
})
