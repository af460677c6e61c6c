import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeAsNodeDoes } from './strings.ts'

const POINTER = 8
const text = fc
  .tuple(
    fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', '\ud83d', '\ude00') }),
    fc.constantFrom(1, 1000),
  )
  .map(([piece, times]) => piece.repeat(times))

test('writes the whole characters that fit and a zero, and touches nothing else', () => {
  const heap = Buffer.alloc(100_000)
  const strings = { getHEAPU8: () => heap }
  encodeAsNodeDoes(strings)

  fc.assert(
    fc.property(text, fc.nat(6), (value, shortBy) => {
      const length = strings.lengthBytesUTF8(value)
      expect(length).toBe(Buffer.byteLength(value))

      const room = Math.max(0, length + 1 - shortBy)
      const expected = Buffer.alloc(heap.length, 0xff)
      const fitting = room && expected.write(value, POINTER, room - 1)
      if (room) expected[POINTER + fitting] = 0
      heap.fill(0xff)
      expect(strings.stringToUTF8(value, POINTER, room)).toBe(fitting)
      expect(heap.equals(expected)).toBe(true)
    }),
  )
})
