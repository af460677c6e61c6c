/** A timeout that can be set again, which replaces what it was waiting for. */
export class Timer {
  #handle?: ReturnType<typeof setTimeout>

  get isSet(): boolean {
    return this.#handle !== undefined
  }

  set(delay: number, action: () => void): void {
    this.clear()
    this.#handle = setTimeout(() => {
      this.#handle = undefined
      action()
    }, delay)
  }

  clear(): void {
    clearTimeout(this.#handle)
    this.#handle = undefined
  }
}

/** A background tab gets no frames, so a timer stands behind each one. */
const FRAME_FALLBACK_MS = 100

/** Merges any number of requests into one call of `flush`, on the next frame. */
export class FrameBatch {
  readonly #flush: () => void
  readonly #timer = new Timer()
  #frame?: number

  constructor(flush: () => void) {
    this.#flush = flush
  }

  /** `atLeast` spaces out flushes that cost more than a frame. */
  request(atLeast = 0): void {
    if (this.#timer.isSet) return
    this.#timer.set(Math.max(atLeast, FRAME_FALLBACK_MS), () => this.flush())
    if (atLeast === 0) this.#frame = globalThis.requestAnimationFrame?.(() => this.flush())
  }

  flush(): void {
    this.#timer.clear()
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame)
    this.#frame = undefined
    this.#flush()
  }
}
