import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { furthest, NO_PROGRESS, readProgress, writeProgress } from './progress.ts'

const KEY = 'hookscope:exercise:one'
const FIXTURE = readFileSync('tests/fixtures/exercise-progress-v1.json', 'utf8')

function storeWith(text) {
  const items = new Map([[KEY, text]])
  return { getItem: (key) => items.get(key) ?? null, setItem: items.set.bind(items) }
}

test('progress of version 1 is read, and written the same way', () => {
  const progress = readProgress(storeWith(FIXTURE), 'one')
  expect(progress).toEqual({
    status: 'assisted',
    ownFiles: { 'vite.config.js': "export default { plugins: [{ name: 'café' }] }\n" },
  })
  const store = storeWith(null)
  writeProgress(store, 'one', progress)
  expect(JSON.parse(store.getItem(KEY))).toEqual(JSON.parse(FIXTURE))
})

test.each([null, '', '{"version":1,"sta', '[]', '{"version":1,"status":"won"}'])(
  'the record %j is no progress, and can be replaced',
  (text) => {
    const store = storeWith(text)
    expect(readProgress(store, 'one')).toEqual(NO_PROGRESS)
    writeProgress(store, 'one', { status: 'solved' })
    expect(readProgress(store, 'one')).toEqual({ status: 'solved' })
  },
)

test('a record of a newer version is left alone', () => {
  const newer = '{"version":2,"status":"solved"}'
  const store = storeWith(newer)
  expect(readProgress(store, 'one')).toEqual(NO_PROGRESS)
  expect(() => writeProgress(store, 'one', { status: 'started' })).toThrow('newer version')
  expect(store.getItem(KEY)).toBe(newer)
})

test('loading the solution takes nothing from an exercise that was solved', () => {
  expect([furthest('solved', 'assisted'), furthest('started', 'assisted')]).toEqual([
    'solved',
    'assisted',
  ])
})
