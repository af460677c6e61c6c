import { expect, test } from 'vitest'
import { effectOnServer } from './changes.ts'
import { isEdited, replace, reset, resume, undo, withChanges } from './workspace.ts'

const files = { 'vite.config.js': 'a', 'plugin.js': 'b', 'src/main.js': 'c' }
const start = {
  title: 'T',
  example: 't',
  project: { files, mode: 'dev' as const },
  original: files,
}
const edited = withChanges(resume(start, undefined), { 'plugin.js': 'mine' })

test('Reset can be undone, and edits made after it survive the undo', () => {
  expect(isEdited(reset(edited).current)).toBe(false)
  expect(undo(reset(edited))).toEqual(edited)
  const later = withChanges(reset(edited), { 'plugin.js': 'later' })
  expect(undo(later).current).toEqual(edited.current)
  expect(undo(undo(later)).current).toEqual(later.current)
})

test('replacing the project can be undone, also when the newcomer is not edited', () => {
  const other = { 'a.js': '' }
  const imported = { title: 'I', project: { files: other, mode: 'dev' as const }, original: other }
  expect(undo(replace(edited, imported)).current).toEqual(edited.current)
})

test('when the site changes an example, edits stay and untouched drafts follow it', () => {
  const renewed = { ...files, 'src/main.js': 'new' }
  const newStart = { ...start, project: { ...start.project, files: renewed }, original: renewed }
  expect(resume(newStart, edited).current.project.files['plugin.js']).toBe('mine')
  expect(reset(resume(newStart, edited)).current.project.files).toEqual(renewed)
  expect(resume(newStart, reset(edited)).current.project.files).toEqual(renewed)
})

test('a file that collides with a folder is refused', () => {
  expect(() => withChanges(edited, { src: '' })).toThrow(/both a file and the folder/)
})

test.each([
  [{}, 'none'],
  [{ 'src/main.js': 'x' }, 'hot'],
  [{ 'src/new.js': 'x' }, 'hot'],
  [{ 'vite.config.js': 'x' }, 'restart'],
  [{ 'plugin.js': 'x' }, 'restart'],
  [{ '.env.local': 'x' }, 'restart'],
  [{ 'env/.env.staging': 'x' }, 'start'],
  [{ 'package.json': '{}' }, 'start'],
  [{ 'vite.config.js': null, 'vite.config.ts': 'a' }, 'start'],
])('the change %j has the effect %s', (changes: any, effect) => {
  const after = withChanges(resume(start, undefined), changes).current.project.files
  const config: any = { configDependencies: ['plugin.js'] }
  expect(effectOnServer(files, after, config)).toBe(effect)
})
