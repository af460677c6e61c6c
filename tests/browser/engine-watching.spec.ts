import { expect, test } from '@playwright/test'
import { openProject, randomName } from '../support/sandbox.ts'

const CONFIG = `import { label } from './label.mjs'

const startId = String(Math.random())

export default ({ mode }) => ({
  define: { LABEL: JSON.stringify(label + '/' + mode) },
  plugins: [{
    name: 'counter',
    resolveId: (id) => (id === 'virtual:count' ? '\\0count' : null),
    load: (id) => (id === '\\0count' ? 'export default ' + (globalThis.count ??= 0) : null),
    configureServer(server) {
      server.middlewares.use('/start-id', (req, res) => res.end(startId))
      server.ws.on('add', (amount) => {
        globalThis.count += amount
        server.reloadModule(server.moduleGraph.getModuleById('\\0count'))
      })
    },
    handleHotUpdate({ file, server }) {
      if (!file.endsWith('.txt')) return
      server.ws.send('note', file.split('/').pop())
      return []
    },
  }],
})
`

const MAIN = `import './style.css'
import count from 'virtual:count'
import word from './word.js'

const parts = { word, count, label: LABEL, env: import.meta.env.VITE_WORD, note: 'none' }
const show = (change) =>
  (document.querySelector('#app').textContent = Object.values(Object.assign(parts, change)).join(' '))
show()
import.meta.hot.accept('./word.js', (next) => next && show({ word: next.default }))
import.meta.hot.accept('virtual:count', (next) => show({ count: next.default }))
import.meta.hot.on('note', (note) => show({ note }))
document.querySelector('button').onclick = () => import.meta.hot.send('add', 2)
`

test('source edits hot-update, and edits to what the config reads restart', async ({ page }) => {
  const [word, label, env] = [randomName(), randomName(), randomName()]
  const sandbox = await openProject(page, {
    files: {
      'vite.config.mjs': CONFIG,
      'label.mjs': `export const label = 'first'`,
      '.env': 'VITE_WORD=one',
      'index.html':
        '<p id="app"></p><input><button>Add</button><script type="module" src="/main.js"></script>',
      'main.js': MAIN,
      'word.js': `export default 'start'`,
      'style.css': '#app { margin-left: 1px }',
      'note.txt': 'a',
    },
  })
  const { preview } = sandbox
  const startId = () =>
    preview.locator('#app').evaluate(async () => (await fetch('/start-id')).text())
  await sandbox.run()
  await sandbox.expectPreview('start 0 first/development one none')
  const firstStart = await startId()
  await preview.locator('input').fill('typed')

  await sandbox.edit('word.js', `export default '${word}'`)
  await sandbox.expectPreview(`${word} 0`)
  await sandbox.edit('style.css', '#app { margin-left: 9px }')
  await expect(preview.locator('#app')).toHaveCSS('margin-left', '9px')
  await preview.getByRole('button', { name: 'Add' }).click()
  await sandbox.expectPreview(`${word} 2`)
  await sandbox.edit('note.txt', 'b')
  await sandbox.expectPreview('note.txt')

  await sandbox.edit('word.js', `import './absent.js'\nexport default 'broken'`)
  const overlay = preview.locator('vite-error-overlay')
  await expect(overlay.locator('.message-body')).toContainText(
    'Failed to resolve import "./absent.js"',
  )
  await sandbox.edit('word.js', `export default 'mended'`)
  await sandbox.expectPreview('mended')
  await expect(overlay).toHaveCount(0)
  await expect(preview.locator('input')).toHaveValue('typed')
  expect(await startId()).toBe(firstStart)

  await sandbox.edit('label.mjs', `export const label = '${label}'`)
  await sandbox.expectPreview(`${label}/development`)
  await sandbox.edit('.env', `VITE_WORD=${env}`)
  await sandbox.expectPreview(env)
  expect(await startId()).not.toBe(firstStart)
})
