import { expect, test } from '@playwright/test'
import { locateFirefox } from '../../scripts/setup/browsers.ts'
import { FirefoxSandbox, launchFirefox } from '../support/firefox.ts'
import { linkTo, randomName, virtualProject } from '../support/sandbox.ts'

const firefox = locateFirefox()
const eventually = expect.configure({ timeout: 60_000 })

test.skip(!firefox && !process.env.CI, 'Install Firefox, or set HOOKSCOPE_FIREFOX to its path.')

// Under WebDriver BiDi, Firefox now and then deadlocks in a worker that starts another.
test.describe.configure({ retries: 3 })

test('Firefox runs an example, follows edits, and builds', async ({ baseURL }) => {
  const browser = await launchFirefox(firefox!)
  try {
    const page = await browser.newPage()
    const sandbox = new FirefoxSandbox(page)
    const expectPreview = (text: string) =>
      eventually.poll(() => sandbox.previewText()).toContain(text)
    const expectPanel = (name: string, text: string) =>
      eventually.poll(() => sandbox.panelText(name)).toContain(text)

    await test.step('a guide page runs its example', async () => {
      await page.goto(`${baseURL}/guide/virtual-modules`)
      await sandbox.click('button', 'Run')
      await eventually.poll(() => sandbox.state()).toMatch(/ready|failed/)
      expect(await sandbox.state(), await sandbox.panelText('Problems')).toBe('ready')
      await expectPanel('Requests', '/@id/__x00__virtual:')
    })

    const [name, text] = [randomName(), randomName()]
    await test.step('the preview, the hooks and the request follow a new module', async () => {
      await sandbox.edit(
        'vite.config.js',
        `export default { plugins: [{ name: 'p', resolveId: (id) => id === 'virtual:${name}' ? '\\0' + id : null, load: (id) => id === '\\0virtual:${name}' ? 'export default "${text}"' : null }] }`,
      )
      await sandbox.edit(
        'src/main.js',
        `import t from 'virtual:${name}'; document.body.textContent = t`,
      )
      await expectPreview(text)
      await expectPanel('Timeline', `virtual:${name}`)
      await expectPanel('Requests', `/@id/__x00__virtual:${name}`)
    })

    await test.step('a link builds, with minified CSS', async () => {
      const built = randomName()
      const { files } = virtualProject(name, built)
      files['src/main.js'] = `import './main.css'\n${files['src/main.js']}`
      files['src/main.css'] = 'p { color: #ff0000 }'
      await page.goto(baseURL + linkTo({ files, mode: 'build' }))
      await sandbox.click('button', 'Run')
      await expectPreview(built)
    })
  } finally {
    await browser.close()
  }
})
