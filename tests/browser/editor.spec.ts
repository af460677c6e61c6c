import { expect, test } from '@playwright/test'
import { codeToTokens } from 'shiki'
import { CODE_THEMES } from '../../components/code-themes.ts'
import { openProject, randomName, Sandbox, virtualProject } from '../support/sandbox.ts'

const SLOW = { timeout: 90_000 }

const CONFIG = `export default {
  base: 123,
  plugins: [{
    name: 'typed',
    buildStart() {},
  }],
}
`
const MAIN = `import data from 'virtual:data'
import { ref } from 'vue'
const count: string = ref(data as number).value
`

const rgb = (hex) => `rgb(${[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)).join(', ')})`

function watchRequests(page) {
  const urls = []
  page.context().on('request', (request) => urls.push(request.url()))
  return (pattern) => urls.filter((url) => pattern.test(url))
}

/** The numbers of the lines that have a red underline. */
function flaggedLines(sandbox) {
  return sandbox.root.locator('.view-overlays > div').evaluateAll((rows) => {
    const sorted = rows.toSorted((a, b) => a.offsetTop - b.offsetTop)
    return sorted.flatMap((row, index) => (row.querySelector('.squiggly-error') ? index + 1 : []))
  })
}

test('colours, errors, hover and completion, in JavaScript and TypeScript', async ({ page }) => {
  const sandbox = await openProject(page, {
    files: { 'vite.config.js': CONFIG, 'src/main.ts': MAIN },
  })
  await sandbox.openFile('vite.config.js')
  const word = (text) => sandbox.editor.getByText(text, { exact: true })

  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    const { tokens } = await codeToTokens(CONFIG, { lang: 'js', theme: CODE_THEMES[colorScheme] })
    for (const text of ['123', 'buildStart', "'typed'"]) {
      const { color } = tokens.flat().find(({ content }) => content.trim() === text)
      await expect(word(text)).toHaveCSS('color', rgb(color))
    }
  }

  await word('buildStart').click()
  await expect.poll(() => flaggedLines(sandbox), SLOW).toEqual([2])

  await page.keyboard.press('End')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.type('this.emitF')
  await expect(page.locator('.suggest-widget .focused')).toContainText('emitFile')
  await page.keyboard.press('Tab')
  await expect(sandbox.editor).toContainText('{this.emitFile}')

  const hover = page.locator('.monaco-hover', { hasText: 'Plugin hook' })
  // A redraw of the line, as when its underlines arrive, closes a hover.
  await expect(async () => {
    await page.mouse.move(0, 0)
    await word('buildStart').hover()
    await expect(hover).toContainText('NormalizedInputOptions', { timeout: 3000 })
  }).toPass({ timeout: 20_000 })
  await expect(hover.locator('a').first()).toHaveAttribute(
    'data-href',
    /reference\/hooks#buildstart$/,
  )

  await sandbox.openFile('src/main.ts')
  await expect.poll(() => flaggedLines(sandbox), SLOW).toEqual([3])
})

test('a guide page fetches Monaco, its styles and TypeScript only when they are needed', async ({
  page,
}) => {
  const requested = watchRequests(page)
  await page.goto('/guide/virtual-modules')
  const sandbox = new Sandbox(page)
  await expect(sandbox.button('Run')).toBeEnabled()
  const pageStyles = await page.evaluate(() =>
    [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)),
  )
  expect(pageStyles.length).toBeGreaterThan(100)
  expect(pageStyles.filter((rule) => /codicon|\.view-lines/.test(rule))).toEqual([])
  expect(requested(/CodeEditor|codicon/)).toEqual([])

  expect(await sandbox.run()).toBe('ready')
  await expect(sandbox.preview.locator('#app')).not.toBeEmpty(SLOW)
  await expect(sandbox.editor).toBeVisible(SLOW)
  await expect(sandbox.editor).toHaveCSS('position', 'absolute')
  expect(requested(/types\.worker|declarations/)).toEqual([])

  await sandbox.editor.click()
  await expect.poll(() => requested(/declarations/), SLOW).toHaveLength(1)
  await page.keyboard.press('ControlOrMeta+f')
  await expect
    .poll(() =>
      page.evaluate(() => [...document.fonts].find(({ family }) => family === 'codicon')?.status),
    )
    .toBe('loaded')
  expect(requested(/^https?:\/\/(?!127\.0\.0\.1)/)).toEqual([])
})

test('files and folders are created, renamed and deleted, and Vite follows', async ({ page }) => {
  const [folder, moved, text] = [randomName(), randomName(), randomName()]
  const sandbox = await openProject(page, virtualProject(randomName(), 'first'))
  const row = (name) => sandbox.root.getByRole('treeitem', { name, exact: true })
  const answer = async (path) => {
    await sandbox.root.getByRole('textbox', { name: /path of/i }).fill(path)
    await page.keyboard.press('Enter')
  }
  const showFrom = (path) =>
    sandbox.edit('src/main.js', `import text from '/${path}'\ndocument.body.append(text)`)
  await sandbox.run()

  await sandbox.button('New folder').click()
  await answer(folder)
  await sandbox.button('New file').click()
  await answer('INDEX.html')
  await expect(sandbox.root.getByRole('alert')).toContainText('“index.html” already exists')
  await answer(`${folder}/wört.js`)
  await sandbox.type(`${folder}/wört.js`, `export default '${text}'`)
  await showFrom(`${folder}/wört.js`)
  await sandbox.expectPreview(text)

  await row(folder).press('F2')
  await answer(moved)
  await expect(row(folder)).toHaveCount(0)
  await sandbox.edit(`${moved}/wört.js`, `export default '${text} moved'`)
  await showFrom(`${moved}/wört.js`)
  await sandbox.expectPreview(`${text} moved`)

  await row(moved).press('Delete')
  await sandbox.button('Delete').click()
  await expect(row('wört.js')).toHaveCount(0)
  await expect(await sandbox.panel('Problems')).toContainText('wört.js', SLOW)
  await sandbox.button('Undo').click()
  await expect(row('wört.js')).toBeVisible()
})

test('each file has its own undo history, can be copied, and can be left by keyboard', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  const [first, second] = [randomName(), randomName()]
  const sandbox = await openProject(page, { files: { 'a.txt': 'one\r\n', 'b.txt': 'two\n' } })
  const input = sandbox.root.getByRole('textbox', { name: /^Code of/ })
  const pressIn = async (path, key) => {
    await sandbox.openFile(path)
    await input.press(key)
  }
  await pressIn('a.txt', 'ControlOrMeta+End')
  await page.keyboard.insertText(first)
  await pressIn('b.txt', 'ControlOrMeta+End')
  await page.keyboard.insertText(second)

  await sandbox.root.getByRole('treeitem', { name: 'a.txt' }).press('F2')
  await page.keyboard.type('c\n')
  await pressIn('c.txt', 'ControlOrMeta+z')
  await expect(sandbox.editor).toHaveText('one')
  await sandbox.openFile('b.txt')
  await expect(sandbox.editor).toContainText(second)
  await pressIn('c.txt', 'ControlOrMeta+Shift+z')
  await sandbox.button('Copy this file').click()
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(`one\r\n${first}`)

  const isInEditor = () => page.evaluate(() => !!document.activeElement.closest('.hs-code-editor'))
  for (const key of ['Tab', 'Shift+Tab']) {
    await input.press('Escape')
    await page.keyboard.press(key)
    expect(await isInEditor()).toBe(false)
  }
  await input.press('Escape')
  await page.keyboard.press('Enter')
  await expect(input).toBeFocused()
})
