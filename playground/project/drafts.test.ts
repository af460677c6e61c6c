import { expect, test } from 'vitest'
import fixture from '../../tests/fixtures/draft-v1.json'
import { chooseDraft, isDraft, linkSource } from './drafts.ts'

test('a draft of format 1 is read', () => {
  expect(isDraft(fixture)).toBe(true)
})

test.each([
  null,
  { ...fixture, version: 2 },
  { ...fixture, earlier: [{}] },
  { ...fixture, current: { ...fixture.current, project: { files: { a: 1 }, mode: 'dev' } } },
])('a damaged or newer record is not (%#)', (record) => {
  expect(isDraft(record)).toBe(false)
})

test('a tab gets its own draft, and a new tab the latest', () => {
  const drafts: any = [1, 3, 2].map((savedAt) => ({ ...fixture, tab: `tab${savedAt}`, savedAt }))
  expect(chooseDraft(drafts, 'tab1')?.tab).toBe('tab1')
  expect(chooseDraft(drafts, 'new')?.tab).toBe('tab3')
})

test('the name under which the drafts of a link are filed never changes', () => {
  // The published 64-bit FNV-1a of "foobar".
  expect(linkSource('foobar')).toBe(`link:6-${0x85944171f73967e8n.toString(36)}`)
})
