import { afterEach, expect, test, vi } from 'vitest'

// The channel takes the timers when it loads.
vi.useFakeTimers()
const { BATCH_DELAY_MS, Channel } = await import('./channel.ts')

afterEach(() => vi.clearAllTimers())

function open() {
  const batches = []
  return { batches, channel: new Channel((events) => events.length > 0 && batches.push(events)) }
}

// An observer takes a longer silence to mean that Vite is idle.
test('no event waits longer than the delay, however busy the run is', () => {
  const { batches, channel } = open()
  for (let now = 1; now <= 500; now++) {
    channel.push(now)
    vi.advanceTimersByTime(1)
    expect(now - batches.flat().length).toBeLessThan(BATCH_DELAY_MS)
  }
  channel.close()
  expect(batches).toHaveLength(Math.ceil(500 / BATCH_DELAY_MS))
  expect(batches.flat()).toEqual(Array.from({ length: 500 }, (_, index) => index + 1))
})

test('a full batch is sent with no wait', () => {
  const { batches, channel } = open()
  for (let event = 0; event < 2001; event++) channel.push(event)
  expect(batches.map(({ length }) => length)).toEqual([2000])
})
