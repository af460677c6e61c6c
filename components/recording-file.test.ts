import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readExample } from '../playground/engines/node/examples.ts'
import { recordProject } from '../playground/engines/node/record.ts'
import { packRecording, unpackRecording } from './recording-file.ts'

test('a recording comes back whole from a file that is much smaller, and still JSON', async () => {
  const events = await recordProject({
    files: readExample('docs/examples/home').files,
    mode: 'dev',
  })
  const packed = packRecording(events)
  expect(unpackRecording(packed)).toEqual(events)
  expect(packed.length).toBeLessThan(JSON.stringify(events).length * 0.8)
  expect(JSON.parse(packed)[1]).toHaveLength(events.length)
})

test("text that looks like the file's own notation survives", () => {
  const unit = fc.constantFrom('\u0001', '0', ',\n', '"', ']', '\0', 'é', 'x'.repeat(30))
  fc.assert(
    fc.property(fc.array(fc.string({ unit })), (texts) => {
      expect(unpackRecording(packRecording(texts))).toEqual(texts)
    }),
    { seed: 1 },
  )
})
