import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import type { EngineEvent } from '../engines/engine.ts'
import { recordProject } from '../engines/node/record.ts'
import type { Problem, TraceEvent } from '../trace/events.ts'
import { STALL_LIMIT_MS, Watchdog } from './watchdog.ts'

// A real recording, cut off at some event, is what the watchdog sees of a run that sticks there.

const CONFIG = `export default { plugins: [
  { name: 'outer', async buildStart() { await this.resolve('virtual:x') } },
  { name: 'inner', resolveId: (id) => (id === 'virtual:x' ? '\\0x' : null) },
] }`

let events: TraceEvent[]
beforeAll(async () => {
  const files = { 'vite.config.js': CONFIG, 'index.html': '<p>page</p>' }
  events = await recordProject({ files, mode: 'dev' })
})
afterEach(() => vi.useRealTimers())

function upTo(type: string): TraceEvent[] {
  return events.slice(0, events.findIndex((event) => event.type === type) + 1)
}

function intoInnerHook(): TraceEvent[] {
  const inner: any = events.find(
    (event) => event.type === 'plugin' && event.plugin.name === 'inner',
  )
  const call = events.findIndex(
    (event) => event.type === 'call' && event.plugin === inner.plugin.id,
  )
  return events.slice(0, call + 1)
}

function watch(seen: EngineEvent[]) {
  vi.useFakeTimers()
  const stalls: Problem[] = []
  const watchdog = new Watchdog((problem) => stalls.push(problem))
  watchdog.observe(seen)
  const pass = (seconds: number, eachSecond?: EngineEvent[]) => {
    for (let second = 0; second < seconds; second++) {
      if (eachSecond) watchdog.observe(eachSecond)
      vi.advanceTimersByTime(1000)
    }
  }
  return { watchdog, stalls, pass }
}

test('a healthy server is left alone', () => {
  const { stalls, pass } = watch(events)
  pass(120, [])
  expect(stalls).toEqual([])
})

test.each([
  ['never settles', [], 'promise'],
  ['loops', undefined, 'loop'],
])('the innermost hook that %s is named, once', (_, heartbeat, advice) => {
  const { stalls, pass } = watch(intoInnerHook())
  pass(STALL_LIMIT_MS / 1000 - 1, heartbeat)
  expect(stalls).toEqual([])
  pass(1, heartbeat)
  expect(stalls).toMatchObject([{ plugin: 'inner', hook: 'resolveId', module: 'virtual:x' }])
  expect(stalls[0].message).toContain(advice)
  pass(60, heartbeat)
  expect(stalls).toHaveLength(1)
})

test('a config that never finishes loading is stopped, even while it logs', () => {
  const { stalls, pass } = watch(upTo('run'))
  pass(12, [{ type: 'log', source: 'plugin', level: 'info', text: 'waiting' }])
  expect(stalls).toMatchObject([{ source: 'config' }])
})

test('a loop outside any hook is found by the silence', () => {
  const { stalls, pass } = watch(events)
  pass(12)
  expect(stalls[0].message).toMatch(/outside any hook.*loop/)
})

test('time spent before the run, or on a download, does not count', () => {
  const { watchdog, stalls, pass } = watch([])
  pass(300)
  watchdog.observe([...intoInnerHook(), { type: 'stage', label: 'sass' }])
  pass(300)
  watchdog.observe([{ type: 'stage', label: 'sass', duration: 300_000 }])
  pass(5, [])
  expect(stalls).toEqual([])
  pass(7, [])
  expect(stalls).toHaveLength(1)
})

test('a tab that slept raises no alarm on waking', () => {
  const { stalls, pass } = watch(intoInnerHook())
  vi.setSystemTime(Date.now() + 3_600_000)
  pass(1)
  expect(stalls).toEqual([])
})
