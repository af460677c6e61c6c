import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toUtf8, utf8Length } from './utf8.ts'

const PIECES = ['a', ' ', '\0', 'é', '€', '😀', '\ud83d', '\ude00']
const mixedText = fc.string({ unit: fc.constantFrom(...PIECES) })

test('gives the bytes and the length that Node gives', () => {
  fc.assert(
    fc.property(mixedText, fc.constantFrom(1, 1000), (piece, times) => {
      const text = piece.repeat(times)
      expect(Buffer.from(text).equals(toUtf8(text))).toBe(true)
      expect(utf8Length(text)).toBe(Buffer.byteLength(text))
    }),
  )
})

test.each([10, 5000, 333_333, 333_334])('the bytes of %i characters are their own', (length) => {
  const bytes = toUtf8('€'.repeat(length))
  toUtf8('x'.repeat(length))
  expect(bytes.buffer.byteLength).toBe(3 * length)
  expect(Buffer.from('€'.repeat(length)).equals(bytes)).toBe(true)
})
