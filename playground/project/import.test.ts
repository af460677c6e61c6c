import { Uint8ArrayWriter, TextReader, ZipWriter } from '@zip.js/zip.js'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { projectFiles, SEEDED } from '../../tests/support/project-arbitraries.ts'
import { exportZip } from './export.ts'
import { importFiles, mergeFiles } from './import.ts'
import { MAX_BYTES, MAX_FILES, toBytes } from './limits.ts'

const mapFiles = (files, change) => Object.fromEntries(Object.entries(files).map(change))
const zipOf = (files, options?) =>
  Buffer.from(
    zipSync(
      mapFiles(files, ([path, content]) => [path, toBytes(content)]),
      options,
    ),
  )
const importZip = (bytes) => importFiles([new File([bytes], 'project.zip')])
const pickFolder = (files) =>
  Object.entries(files).map(([path, content]) =>
    Object.assign(new File([content], path.split('/').at(-1)), { webkitRelativePath: path }),
  )
const many = (count, folder) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/${index}.js`, '']))
const refusal = (importing) =>
  importing.then(
    () => 'accepted',
    (error) => `${error.kind}: ${error.message}`,
  )

async function writeZip(name, options) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false })
  await writer.add('index.html', new TextReader('page'))
  await writer.add(name, new TextReader('text'), options)
  return writer.close()
}

const texts = fc.string({ unit: 'grapheme' }).filter((text) => !text.startsWith('\ufeff'))

test('any project comes back from its zip, with a package.json', async () => {
  await fc.assert(
    fc.asyncProperty(projectFiles(texts), async (files) => {
      expect(await importZip(exportZip({ files }))).toEqual({
        files: { ...files, 'package.json': expect.stringContaining('"dev": "vite"') },
        notes: [],
        isProject: true,
      })
    }),
    SEEDED,
  )
})

test('any project comes back from a folder or zip as another system saved it', async () => {
  const habits = fc.record({
    wrapper: fc.constantFrom('app/', 'Mes projets/app é/'),
    separator: fc.constantFrom('/', '\\'),
    form: fc.constantFrom('NFC', 'NFD'),
    encoding: fc.constantFrom('utf8', 'utf16le'),
    zipped: fc.boolean(),
  })
  await fc.assert(
    fc.asyncProperty(projectFiles(texts), habits, async (files, habit) => {
      const clutter = { '.DS_Store': '', '._index.html': '', 'node_modules/a/b.js': '' }
      const saved = mapFiles({ ...files, ...clutter }, ([path, content]) => [
        (habit.wrapper + path).normalize(habit.form).replaceAll('/', habit.separator),
        typeof content === 'string' ? Buffer.from(`\ufeff${content}`, habit.encoding) : content,
      ])
      const result = await (habit.zipped ? importZip(zipOf(saved)) : importFiles(pickFolder(saved)))
      expect(result.files).toEqual(files)
    }),
    SEEDED,
  )
})

test('what is left out counts against no limit', async () => {
  const zip = zipOf(
    {
      'app/index.html': 'page',
      '__MACOSX/app/._index.html': '',
      'app/.git/pack': new Uint8Array(MAX_BYTES + 1),
      ...many(MAX_FILES + 1, 'app/node_modules'),
    },
    { level: 0 },
  )
  expect(await importZip(zip)).toEqual({
    files: { 'index.html': 'page' },
    notes: ['.git was left out.', 'node_modules was left out.'],
    isProject: true,
  })
})

test('loose files, and a folder that is no project, are additions', async () => {
  expect(await importFiles([new File(['a'], 'vite.config.js')])).toMatchObject({
    files: { 'vite.config.js': 'a' },
    isProject: false,
  })
  expect(await importFiles(pickFolder({ 'src/a.js': 'a', 'src/b.zip': 'PK' }))).toMatchObject({
    files: { 'src/a.js': 'a', 'src/b.zip': toBytes('PK') },
    isProject: false,
  })
})

test('an added config takes the place of the old one, and what is replaced is named', () => {
  const existing = { 'vite.config.js': 'old', 'a.js': 'old', 'b.js': 'kept' }
  expect(mergeFiles(existing, { 'vite.config.ts': 'new', 'a.js': 'new' })).toEqual({
    files: { 'vite.config.ts': 'new', 'a.js': 'new', 'b.js': 'kept' },
    notes: ['“vite.config.ts” takes the place of “vite.config.js”.', '“a.js” was replaced.'],
  })
  expect(() => mergeFiles(existing, { 'a.js/b.js': '' })).toThrow('both a file and the folder')
  expect(() => mergeFiles(existing, many(MAX_FILES, 'src'))).toThrow('too many files')
})

test('a file that usually holds secrets is pointed out', async () => {
  const notesOn = async (name) => (await importFiles([new File(['A=1'], name)])).notes
  expect(await notesOn('.env.local')).toEqual([expect.stringContaining('may hold secrets')])
  expect(await notesOn('.env.example')).toEqual([])
})

test('names without the UTF-8 flag are read as UTF-8 if they are, and otherwise noted', async () => {
  const utf8 = await importZip(await writeZip('é.js', { useUnicodeFileNames: false }))
  expect([Object.keys(utf8.files), utf8.notes]).toEqual([['index.html', 'é.js'], []])

  const dosName = zipOf({ 'cafX.js': 'a' }).toString('latin1').replaceAll('cafX', 'caf\x82')
  const dos = await importZip(Buffer.from(dosName, 'latin1'))
  expect(dos.files).toEqual({ 'café.js': 'a' })
  expect(dos.notes).toEqual([expect.stringContaining('code page 437')])
})

test('Zip64 is read, and a symbolic link is left out', async () => {
  expect((await importZip(await writeZip('a.js', { zip64: true }))).files['a.js']).toBe('text')
  const linked = await importZip(await writeZip('link', { unixMode: 0o120777 }))
  expect(linked.files).toEqual({ 'index.html': 'page' })
  expect(linked.notes).toEqual(['“link” is a symbolic link and was left out.'])
})

describe('refusals', () => {
  const sound = zipOf({ 'index.html': 'the page', 'a.js': 'a' }, { level: 0 })

  test.each([
    [zipOf({ '../a.js': '' }), /^bad-path.*leaves the project root/],
    [zipOf({ 'app\\..\\..\\a.js': '' }), /^bad-path.*leaves the project root/],
    [zipOf({ '/etc/a.js': '' }), /^bad-path.*absolute/],
    [zipOf({ 'app/index.html': '', 'app/__proto__': '' }), /^bad-path.*reserved/],
    [zipOf({ a: '', 'a/b': '' }), /^collision/],
    [zipOf({ 'é.js': '', 'e\u0301.js': '' }), /^collision.*Two files/],
    [zipOf(many(MAX_FILES + 1, 'src')), /^too-many-files/],
    [zipOf({}), /^empty/],
    [zipOf({ 'node_modules/a.js': '' }), /^empty.*node_modules was left out/],
    [Buffer.from('<!doctype html><title>Not found</title>'), /^malformed.*not a zip/],
    [
      Buffer.from(sound.toString('latin1').replace('the', 'The'), 'latin1'),
      /^corrupt.*index\.html/,
    ],
  ])('case %#', async (zip, expected) => {
    expect(await refusal(importZip(zip))).toMatch(expected)
  })

  test('a zip cut anywhere is called cut off', async () => {
    for (let length = 2; length < sound.length; length += 7) {
      expect(await refusal(importZip(sound.subarray(0, length)))).toMatch(/^cut-off/)
    }
  })

  test('both kinds of encryption', async () => {
    for (const zipCrypto of [true, false]) {
      const zip = await writeZip('a.js', { password: 'secret', zipCrypto })
      expect(await refusal(importZip(zip))).toMatch(/^encrypted.*password/)
    }
  })

  test('too much data, whether or not the zip admits to it', async () => {
    const zip = zipOf({ 'a.txt': new Uint8Array(MAX_BYTES + 1) }, { level: 1 })
    expect(await refusal(importZip(zip))).toMatch(/^too-large.*20 MB.*“a\.txt”, at 20\.0 MB/)
    zip.writeUInt32LE(10, 22)
    zip.writeUInt32LE(10, zip.lastIndexOf('PK\x01\x02') + 24)
    expect(await refusal(importZip(zip))).toMatch(/^corrupt.*size/)
  })

  test('another kind of archive', async () => {
    expect(await refusal(importFiles([new File([''], 'app.tar.gz')]))).toMatch(/not a zip/)
  })
})
