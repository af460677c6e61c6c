import type { TraceEvent } from '../events.ts'

export const BATCH_DELAY_MS = 40
const BATCH_SIZE = 2000
const HEARTBEAT_MS = 1000

// Taken now, so that a config that fakes timers cannot silence the trace.
const { setTimeout, clearTimeout, setInterval, clearInterval } = globalThis

/** Gathers events into batches for the engine. */
export class Channel {
  readonly #send: (events: TraceEvent[]) => void
  readonly #heartbeat = setInterval(() => this.#send([]), HEARTBEAT_MS)
  #batch: TraceEvent[] = []
  #timer?: ReturnType<typeof setTimeout>
  #closed = false

  constructor(send: (events: TraceEvent[]) => void) {
    this.#send = send
  }

  push(event: TraceEvent): void {
    if (this.#closed) return
    if (this.#batch.push(event) >= BATCH_SIZE) return this.flush()
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined
      this.flush()
    }, BATCH_DELAY_MS)
  }

  flush(): void {
    if (!this.#batch.length) return
    const batch = this.#batch
    this.#batch = []
    this.#send(batch)
  }

  close(): void {
    this.flush()
    this.#closed = true
    clearTimeout(this.#timer)
    clearInterval(this.#heartbeat)
  }
}
