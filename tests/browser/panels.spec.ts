import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '@playwright/test'
import { panelProject } from '../support/panel-project.ts'
import { openProject, randomName } from '../support/sandbox.ts'

async function runPanelProject(page, name = randomName()) {
  const sandbox = await openProject(page, { files: panelProject(name) })
  await sandbox.run()
  await sandbox.expectPreview(`hello ${name} a b`)
  return sandbox
}

test('Timeline filters, opens, steps, and leads to the source and the reference', async ({
  page,
}) => {
  const name = randomName()
  const sandbox = await runPanelProject(page, name)
  const timeline = await sandbox.panel('Timeline')
  const calls = timeline.locator('[data-owner]')
  await expect(timeline.locator('[data-owner=vite]')).toHaveCount(0)
  await timeline.getByLabel("Vite's own plugins").check()
  await expect(timeline.locator('[data-owner=vite]').first()).toBeVisible()
  await timeline.getByLabel("Vite's own plugins").uncheck()

  await timeline.getByRole('button', { name: 'Filter' }).click()
  await timeline.getByRole('combobox', { name: 'Hook' }).selectOption('load')
  await timeline.getByRole('textbox', { name: 'Module' }).fill(name)
  await expect(calls).toHaveText([/load provider +loaded 2 lines/])
  await calls.click()
  await expect(timeline).toContainText(`const text = "hello ${name}"`)
  await expect(timeline.getByRole('link')).toHaveAttribute('href', '/reference/hooks#load')
  await timeline.getByRole('button', { name: 'vite.config.js:15' }).click()
  await expect(page.getByRole('textbox', { name: 'Code of vite.config.js' })).toBeFocused()

  await timeline.getByRole('button', { name: 'Clear' }).click()
  await timeline.getByRole('button', { name: 'Step through' }).click()
  await timeline.getByRole('button', { name: 'Next' }).click()
  await expect(timeline.locator('[aria-current=step]')).toHaveCount(1)
  await expect(sandbox.root.locator('.hs-running-hook').first()).toBeVisible()
})

test('Order, Modules, Console, Dev vs Build and Output tell what happened', async ({ page }) => {
  const name = randomName()
  const sandbox = await runPanelProject(page, name)

  const order = await sandbox.panel('Order')
  await order.getByRole('combobox', { name: 'Hook' }).selectOption('transform')
  await expect(order.locator('.pd-place')).toHaveText([
    /late-but-first.*order: 'pre'/,
    /early.*enforce: 'pre'/,
    /plain/,
  ])
  await order.getByRole('combobox', { name: 'Hook' }).selectOption('')
  await expect(order).toContainText(/Left out.*builder.*apply/)

  const modules = await sandbox.panel('Modules')
  const story = modules.getByRole('group', { name: 'The selected module' })
  await modules.getByTitle('(virtual module)').click()
  await expect(story).toContainText(`provider resolved to \\0virtual:${name}`)
  await modules.getByTitle('src/main.js').click()
  await expect(story).toContainText(/\/\/ first.*\/\/ early.*\/\/ plain/s)

  await expect(await sandbox.panel('Console')).toContainText(
    new RegExp(`serving ${name}.*page says ${name}`, 's'),
  )

  const compare = await sandbox.panel('Dev vs Build')
  await compare.getByRole('button', { name: 'Compare with a build' }).click()
  await expect(compare.getByRole('row', { name: 'moduleParsed' })).toContainText(/build only/i)
  await expect(compare.getByRole('row', { name: 'configureServer' })).toContainText(/dev only/i)

  await sandbox.button('Build').click()
  const output = await sandbox.panel('Output')
  await output.getByRole('button', { name: new RegExp(`dist/${name}.txt\\s+17 B`) }).click()
  await expect(output).toContainText(`built ${name}`)
})

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 375],
] as const) {
  test(`every panel passes axe, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
    await page.setViewportSize({ width, height: 800 })
    const sandbox = await runPanelProject(page)
    for (const name of ['Timeline', 'Requests', 'Problems', 'Order', 'Modules', 'Console']) {
      const panel = await sandbox.panel(name)
      await expect(panel).not.toBeEmpty()
      const axe = new AxeBuilder({ page }).exclude('iframe').options({ iframes: false })
      const { violations } = await (name === 'Timeline' ? axe : axe.include('.pd-deck')).analyze()
      const serious = violations.filter(({ impact }) => /serious|critical/.test(impact))
      expect(serious.map(({ id, nodes }) => [name, id, nodes[0].html])).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
    expect(await page.evaluate(() => document.getAnimations().length)).toBe(0)
  })
}

test('the keyboard runs, moves between panels and rows, and resizes', async ({ page }) => {
  const sandbox = await openProject(page, { files: panelProject() })
  await sandbox.root.getByRole('tab', { name: 'Timeline' }).focus()
  await page.keyboard.press('Control+Enter')
  await sandbox.expectPreview('hello greeting')
  for (const key of ['ArrowRight', 'Tab', 'Tab', 'ArrowDown', 'Enter'])
    await page.keyboard.press(key)
  const requests = sandbox.root.getByRole('tabpanel', { name: 'Requests' })
  await expect(requests.getByRole('button', { expanded: true })).toBeFocused()

  const widthOfPanels = async () => (await requests.boundingBox()).width
  const before = await widthOfPanels()
  await page.getByRole('separator', { name: 'Width of the editor' }).press('ArrowLeft')
  await expect.poll(widthOfPanels).toBeGreaterThan(before)
})
