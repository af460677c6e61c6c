import fc from 'fast-check'
import { expect, test } from 'vitest'
import { EventText } from './event-text.ts'

const event = fc.oneof(
  fc.constant({ type: 'run' }),
  fc.record(
    {
      type: fc.constant('call'),
      hook: fc.constantFrom('transform', 'load'),
      module: fc.constantFrom('a', 'b'),
      args: fc.tuple(fc.constantFrom('', 'one', 'two', { $opaque: 'other' }), fc.string()),
    },
    { noNullPrototype: true },
  ),
)

test('any stream of batches arrives as it was sent', () => {
  const arrivesWhole = (batches) => {
    const [sender, receiver] = [new EventText(), new EventText()]
    expect(batches.map((batch) => receiver.read(sender.write(batch)))).toEqual(batches)
  }
  fc.assert(fc.property(fc.array(fc.array(event)), arrivesWhole), { seed: 1 })
})

test('unchanged code is sent once', () => {
  const call = { type: 'call', hook: 'transform', module: 'a', args: ['the code', 'a'] }
  expect(new EventText().write([call, call]).match(/the code/g)).toHaveLength(1)
})
