import { afterEach, expect, test, vi } from 'vitest'

// The channel takes the timers when it loads.
vi.useFakeTimers()
const { Channel } = await import('./channel.ts')

afterEach(() => vi.clearAllTimers())

function open() {
  const batches = []
  return { batches, channel: new Channel((events) => events.length > 0 && batches.push(events)) }
}

function pushEvery10Ms(channel, count) {
  for (let event = 0; event < count; event++) {
    channel.push(event)
    vi.advanceTimersByTime(10)
  }
}

test('a short burst is sent whole, in the pause after it', () => {
  const { batches, channel } = open()
  pushEvery10Ms(channel, 10)
  expect(batches).toEqual([])
  vi.advanceTimersByTime(80)
  expect(batches).toEqual([[...Array(10).keys()]])
})

test('events that never pause are still sent, in order', () => {
  const { batches, channel } = open()
  pushEvery10Ms(channel, 75)
  expect(batches).toHaveLength(3)
  channel.close()
  expect(batches.flat()).toEqual([...Array(75).keys()])
})

test('a full batch is sent with no wait', () => {
  const { batches, channel } = open()
  for (let event = 0; event < 2001; event++) channel.push(event)
  expect(batches.map(({ length }) => length)).toEqual([2000])
})
