import { devices, expect, test } from '@playwright/test'
import { openProject, randomName, virtualConfig, virtualProject } from '../support/sandbox.ts'

/** Notes what is meant for StackBlitz, and lets none of it out. */
async function cutOffStackBlitz(context) {
  const requests = []
  await context.route(/stackblitz\.(com|io)|webcontainer(-api)?\.io/, (route) => {
    requests.push(route.request())
    return route.abort()
  })
  return requests
}

test('with StackBlitz out of reach, the same edits run on the built-in engine', async ({
  page,
  context,
}) => {
  const requests = await cutOffStackBlitz(context)
  const [name, text] = [randomName(), randomName()]
  await page.clock.install()
  const sandbox = await openProject(page, {
    ...virtualProject(name, 'unedited'),
    engine: 'webcontainer',
  })
  await sandbox.type('vite.config.js', virtualConfig(name, text))
  await expect(sandbox.root.getByLabel('Engine')).toHaveValue('webcontainer')
  expect(requests).toEqual([])

  await sandbox.button('Run').click()
  await expect.poll(() => requests.length).toBeGreaterThan(0)
  await page.clock.fastForward(29_000)
  await sandbox.expectState('failed')
  await expect(await sandbox.panel('Problems')).toContainText('StackBlitz did not answer')
  await sandbox.button('Use the built-in engine').click()
  await sandbox.expectPreview(text)
})

test('a phone is asked before the boot', async ({ browser }) => {
  const context = await browser.newContext(devices['Pixel 7'])
  const requests = await cutOffStackBlitz(context)
  const project = { ...virtualProject('a', 'b'), engine: 'webcontainer' }
  const sandbox = await openProject(await context.newPage(), project)
  await sandbox.button('Run').click()
  await expect(sandbox.button('Boot anyway')).toBeVisible()
  expect(requests).toEqual([])
  await sandbox.button('Boot anyway').click()
  await expect.poll(() => requests.length).toBeGreaterThan(0)
  await context.close()
})

test('Open in StackBlitz posts the current project', async ({ page, context }) => {
  const requests = await cutOffStackBlitz(context)
  const name = randomName()
  const sandbox = await openProject(page, virtualProject('a', 'b'))
  await sandbox.type('vite.config.js', `// ${name}`)
  await sandbox.button('More actions').click()
  await sandbox.button('Open in StackBlitz').click()
  await expect.poll(() => requests[0]?.method()).toBe('POST')
  expect(new URLSearchParams(requests[0].postData()).get('project[files][vite.config.js]')).toBe(
    `// ${name}`,
  )
})
