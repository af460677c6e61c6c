import type { EngineEvent } from '../engines/engine.ts'
import type { CallEvent, PluginInfo, Problem } from '../trace/events.ts'
import { describeStall, type Stall } from './stall.ts'

/** Leaves room, within the promised 15 seconds, for the engine to start and for a late tick. */
export const STALL_LIMIT_MS = 11_000
/** The limit is counted in ticks, not by the clock: a throttled or suspended tab gets fewer. */
const TICKS = 22
/** Heartbeats come every two ticks, so this much silence means that the runner is blocked. */
const SILENT_TICKS = 8

interface OpenCall {
  call: CallEvent
  since: number
}

/** Tells from an engine's events alone that a run is stuck, and in what. */
export class Watchdog {
  readonly #onStall: (problem: Problem) => void
  readonly #limit: number
  #timer?: ReturnType<typeof setInterval>
  #plugins = new Map<number, PluginInfo>()
  #openCalls = new Map<number, OpenCall>()
  #openRequests = new Map<number, string>()
  #openStages = new Set<string>()
  #isUp = false
  #now = 0
  #lastHeard = 0
  #lastProgress = 0

  constructor(onStall: (problem: Problem) => void, limit = STALL_LIMIT_MS) {
    this.#onStall = onStall
    this.#limit = limit
  }

  observe(events: EngineEvent[]): void {
    this.#lastHeard = this.#now
    for (const event of events) this.#observe(event)
  }

  /** Stands down until the next `run` event. */
  stop(): void {
    clearInterval(this.#timer)
    for (const known of [this.#plugins, this.#openCalls, this.#openRequests]) known.clear()
    this.#openStages.clear()
  }

  #observe(event: EngineEvent): void {
    switch (event.type) {
      case 'run':
        this.stop()
        this.#isUp = false
        this.#timer = setInterval(() => this.#tick(), this.#limit / TICKS)
        break
      case 'call':
        this.#openCalls.set(event.id, { call: event, since: this.#now })
        break
      case 'return':
        this.#openCalls.delete(event.id)
        break
      case 'plugin':
        this.#plugins.set(event.plugin.id, event.plugin)
        break
      case 'ready':
        this.#isUp = true
        break
      case 'dropped':
        if (event.what === 'calls') break
        return
      case 'request':
        return void this.#openRequests.set(event.id, event.url)
      case 'response':
        return void this.#openRequests.delete(event.id)
      case 'stage':
        if (event.duration === undefined) this.#openStages.add(event.label)
        else this.#openStages.delete(event.label)
        return
      case 'failed':
        return this.stop()
      default:
        // A loop can log for ever, so nothing else counts as progress.
        return
    }
    this.#lastProgress = this.#now
  }

  #tick(): void {
    // A hook that waits for a download is not at fault.
    if (this.#openStages.size > 0) return
    this.#now++
    const stall = this.#findStall()
    if (!stall) return
    const plugin = stall.call && this.#plugins.get(stall.call.plugin)
    this.stop()
    this.#onStall(describeStall(stall, plugin, this.#limit))
  }

  #findStall(): Stall | undefined {
    const isOver = (since: number): boolean => this.#now - since >= TICKS
    const open = [...this.#openCalls.values()]
    const readers = open.filter(({ call }) => this.#plugins.get(call.plugin)?.owner === 'reader')
    // `buildApp` spans whole builds, so like Vite's own hooks it may last while others progress.
    const overdue = readers.find(({ call, since }) => call.hook !== 'buildApp' && isOver(since))
    const isWaiting = !this.#isUp || open.length > 0
    if (!overdue && !isOver(this.#lastHeard) && !(isWaiting && isOver(this.#lastProgress))) return

    const blocked = this.#now - this.#lastHeard >= SILENT_TICKS
    const suspect =
      overdue && !blocked ? innermost(overdue, readers) : (readers.at(-1) ?? open.at(-1))
    if (suspect) return { blocked, call: suspect.call, during: 'hook' }
    if (!this.#isUp) return { blocked, during: this.#plugins.size > 0 ? 'start' : 'config' }
    return { blocked, during: 'serving', request: [...this.#openRequests.values()].at(-1) }
  }
}

/** A hook that waits on `this.resolve` or `this.load` is held up by the hook that those reached. */
function innermost(outer: OpenCall, open: OpenCall[]): OpenCall {
  return open.reduce((parent, candidate) => {
    const { cause } = candidate.call
    return cause && 'call' in cause && cause.call === parent.call.id ? candidate : parent
  }, outer)
}
