import { describe, expect, test } from 'vitest'
import { readWhole } from './read-whole.ts'

function streamOf(parts, type) {
  const waiting = [...parts]
  return new ReadableStream({
    type,
    pull(controller) {
      if (waiting.length > 0) return controller.enqueue(new Uint8Array(waiting.shift()))
      controller.close()
      controller.byobRequest?.respond(0)
    },
  })
}

describe.each(['bytes', undefined])('a stream of type %s', (type) => {
  const PARTS = [[1, 2], [3], [4, 5, 6]]

  test('is read whole, with progress', async () => {
    const counts = []
    const bytes = await readWhole(streamOf(PARTS, type), 6, (count) => counts.push(count))
    expect([...bytes]).toEqual([1, 2, 3, 4, 5, 6])
    expect(counts).toEqual([2, 1, 3])
  })

  test('shows by its length that it was short or long', async () => {
    expect(await readWhole(streamOf(PARTS, type), 9, () => {})).toHaveLength(6)
    expect(await readWhole(streamOf(PARTS, type), 3, () => {})).toHaveLength(4)
  })
})
