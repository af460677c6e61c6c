import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from '@playwright/test'
import { unzipSync, zipSync } from 'fflate'
import {
  openProject,
  randomName,
  Sandbox,
  virtualConfig,
  virtualProject,
} from '../support/sandbox.ts'

/** Three pixels wide. */
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAMAAAABCAAAAAA+i0toAAAADElEQVR4nGNgaPgPAAIDAYAkYfWXAAAAAElFTkSuQmCC',
  'base64',
)

const withMark = (text, encoding) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding)

/** A project as it comes off a Windows machine by way of a Mac. Its page shows `<word> é 3`. */
function untidyProject(word) {
  const files = {
    'vite.config.js': withMark(virtualConfig('word', word), 'utf16le'),
    'package.json': withMark('{ "type": "module" }\n', 'utf8'),
    'index.html': withMark('<p></p>\n<script type="module" src="/src/main.js"></script>', 'utf8'),
    'src/main.js': withMark(
      `import word from 'virtual:word'
      import { accent } from './café.js'
      import logo from './ロゴ.png?no-inline'
      const image = Object.assign(new Image(), { src: logo })
      image.onload = () => document.body.append([word, accent, image.naturalWidth].join(' '))`,
      'utf8',
    ),
    ['src/café.js'.normalize('NFD')]: withMark("export const accent = 'é'\n", 'utf16le').swap16(),
    'src/ロゴ.png': PNG,
    '.DS_Store': Buffer.from([0, 0, 0, 1]),
    'node_modules/vite/package.json': Buffer.from('{ "main": "broken" }'),
  }
  return Object.fromEntries(
    Object.entries(files).map(([path, bytes]) => [`Mön app/${path}`, bytes]),
  )
}

function save(files) {
  const root = test.info().outputPath(randomName())
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), bytes)
  }
  return (path) => join(root, path)
}

const saveOne = (name, bytes) => save({ [name]: bytes })(name)

/** A drag from the desktop, which alone gives a page a folder to walk. */
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page)
  const data = { items: [], files, dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data })
  }
}

async function pick(sandbox, action, paths) {
  await sandbox.root.getByRole('button', { name: /^More/ }).click()
  const choosing = sandbox.page.waitForEvent('filechooser')
  await sandbox.button(action).click()
  await (await choosing).setFiles(paths)
}

const tree = (sandbox) => sandbox.root.getByRole('treeitem')
const TIDY_TREE = [
  'src',
  'café.js',
  'main.js',
  'ロゴ.png',
  'index.html',
  'package.json',
  'vite.config.js',
]

async function download(sandbox) {
  const downloading = sandbox.page.waitForEvent('download')
  await sandbox.button('Download').click()
  return unzipSync(readFileSync(await (await downloading).path()))
}

test('a dropped zip runs, and its image survives a reload, Share and Download', async ({
  page,
}) => {
  const word = randomName()
  const zip = zipSync({ ...untidyProject(word), '__MACOSX/Mön app/._index.html': PNG })
  const sandbox = await openProject(page, virtualProject('before', 'before'))
  await drop(page, saveOne('Archive.zip', zip))
  await expect(tree(sandbox)).toHaveText(TIDY_TREE)
  await expect(sandbox.root).toContainText('node_modules was left out')
  await sandbox.run()
  await sandbox.expectPreview(`${word} é 3`)

  await page.reload()
  await expect(tree(sandbox)).toHaveText(TIDY_TREE)
  await tree(sandbox).filter({ hasText: 'ロゴ.png' }).click()
  await expect(sandbox.root.getByRole('img', { name: 'ロゴ.png' })).toHaveJSProperty(
    'naturalWidth',
    3,
  )
  const files = await download(sandbox)
  expect(Buffer.from(files['src/ロゴ.png'])).toEqual(PNG)
  expect(Buffer.from(files['src/café.js']).toString()).toBe("export const accent = 'é'\r\n")
  expect(JSON.parse(Buffer.from(files['package.json']).toString()).scripts.dev).toBe('vite')

  await sandbox.button('Share').click()
  const link = await sandbox.root.getByLabel('Link to this project').inputValue()
  const elsewhere = await page.context().browser().newPage()
  await elsewhere.goto(link)
  const shared = new Sandbox(elsewhere)
  await shared.button('Build').click()
  await shared.run()
  await shared.expectPreview(`${word} é 3`)
  await elsewhere.close()
})

test('a folder is dropped or picked, and loose files join the project', async ({ page }) => {
  const [dropped, picked, added] = [randomName(), randomName(), randomName()]
  const sandbox = await openProject(page, virtualProject('before', 'before'))
  const code = sandbox.root.getByRole('tabpanel', { name: 'Code' })
  await drop(page, save(untidyProject(dropped))('Mön app'))
  await expect(code).toContainText(dropped)
  await expect(tree(sandbox)).toHaveText(TIDY_TREE)

  await pick(sandbox, 'Import a folder', save(untidyProject(picked))('Mön app'))
  await expect(code).toContainText(picked)
  await expect(tree(sandbox)).toHaveText(TIDY_TREE)

  await pick(sandbox, 'Import files or a zip', [
    saveOne('vite.config.ts', withMark(virtualConfig('word', added), 'utf16le')),
    saveOne('old.txt', Buffer.from('Größe', 'latin1')),
  ])
  await expect(sandbox.root).toContainText('“vite.config.ts” takes the place of “vite.config.js”')
  await expect(sandbox.root).toContainText('“old.txt” is not UTF-8')
  await tree(sandbox).filter({ hasText: 'old.txt' }).click()
  await sandbox.button('Convert to UTF-8').click()
  await expect(sandbox.editor).toHaveText('Größe')
  await sandbox.run()
  await sandbox.expectPreview(`${added} é 3`)
})

test('a refused zip says why and changes nothing', async ({ page }) => {
  const edit = `// ${randomName()}`
  const project = virtualProject('before', 'before')
  const sandbox = await openProject(page, project)
  await sandbox.type('vite.config.js', edit)

  const sound = zipSync(untidyProject('refused'))
  const crowd = Array.from({ length: 2001 }, (_, index) => [`${index}.js`, new Uint8Array()])
  const refusals = {
    'is cut off': sound.subarray(0, sound.length / 2),
    'is not a zip file': Buffer.from('<h1>Not found</h1>'),
    'leaves the project root': zipSync({ 'index.html': PNG, '../up.js': PNG }),
    'the limit is 2,000': zipSync(Object.fromEntries(crowd), { level: 0 }),
    'the limit is 20 MB': zipSync({ 'big.txt': new Uint8Array(21 << 20) }, { level: 1 }),
  }
  for (const [reason, bytes] of Object.entries(refusals)) {
    await drop(page, saveOne('project.zip', bytes))
    await expect(sandbox.root).toContainText(reason)
  }

  const { 'package.json': _, ...files } = await download(sandbox)
  const texts = Object.entries(files).map(([path, bytes]) => [path, Buffer.from(bytes).toString()])
  expect(Object.fromEntries(texts)).toEqual({ ...project.files, 'vite.config.js': edit })
})
