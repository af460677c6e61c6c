import { expect, test } from 'vitest'
import { findMove } from '../file-moves.ts'
import { claimPath } from './names.ts'
import { indexFolders, rowForKey, visibleRows } from './rows.ts'

const files = ['vite.config.js', 'src/10.js', 'src/2.js', 'src/lib/a.js', 'index.html']
const existing = { files, folders: ['src', 'src/lib'] }

test('folders come first, numbers count up, and a closed folder hides its files', () => {
  const rows = visibleRows(indexFolders(files, ['new/empty']), (folder) => folder !== 'src/lib')
  expect(rows.map(({ name, level }) => `${level} ${name}`)).toEqual([
    '1 new',
    '2 empty',
    '1 src',
    '2 lib',
    '2 2.js',
    '2 10.js',
    '1 index.html',
    '1 vite.config.js',
  ])
  const from = (index, key) => rowForKey(rows, rows[index], key)?.name
  expect([from(4, 'ArrowLeft'), from(2, 'ArrowRight'), from(7, 'i'), from(0, 'Tab')]).toEqual([
    'src',
    'lib',
    'index.html',
    undefined,
  ])
})

test.each([
  [' ', undefined, 'Type a name.'],
  ['src/', undefined, 'does not name a file'],
  ['../a.js', undefined, 'leaves the project root'],
  ['a?.js', undefined, 'cannot contain “?”'],
  ['INDEX.html', undefined, '“index.html” already exists'],
  ['src/lib', undefined, '“src/lib” already exists'],
  ['index.html/a.js', undefined, '“index.html” is a file'],
  ['src/lib/src', 'src', 'into itself'],
])('the name %j is refused', (typed, moving, message) => {
  expect(() => claimPath(typed, existing, moving)).toThrow(message)
})

test('a name is tidied, and a rename may change only its case', () => {
  expect(claimPath(' ./src\\e\u0301.js ', existing)).toBe('src/é.js')
  expect(claimPath('Index.html', existing, 'index.html')).toBe('Index.html')
})

test('a moved file is told from its twin by its name', () => {
  const before = { 'a/x.js': '', 'a/y.js': '', 'z.js': 'z' }
  const after = { 'b/x.js': '', 'b/y.js': '' }
  expect(findMove('a/y.js', before, after)).toBe('b/y.js')
  expect(findMove('z.js', before, after)).toBeUndefined()
})
