import { FrameBatch, Timer } from './timing.ts'

/** How long the panels hold still for a page that is loading, and for a hot update. */
const PAGE_HOLD_MS = 2000
const UPDATE_HOLD_MS = 60
/** How often a page that takes longer than its hold is drawn. */
const SLOW_PAGE_MS = 300

/** Decides when a session is drawn, which happens on the thread that also runs the preview. */
export class Redraw {
  readonly #batch: FrameBatch
  readonly #pageHold = new Timer()
  readonly #updateHold = new Timer()
  #isAwaitingLoad = false

  constructor(draw: () => void) {
    this.#batch = new FrameBatch(draw)
  }

  get isHoldingForPage(): boolean {
    return this.#pageHold.isSet
  }

  now(): void {
    this.#batch.flush()
  }

  /** On the next frame, or after `atLeast` milliseconds. A hold draws by itself when it ends. */
  soon(atLeast: number): void {
    if (this.#pageHold.isSet || this.#updateHold.isSet) return
    this.#batch.request(Math.max(atLeast, this.#isAwaitingLoad ? SLOW_PAGE_MS : 0))
  }

  holdForUpdate(): void {
    this.#updateHold.set(UPDATE_HOLD_MS, () => this.soon(0))
  }

  holdForPage(): void {
    this.#isAwaitingLoad = true
    this.#pageHold.set(PAGE_HOLD_MS, () => this.now())
  }

  endPageHold(): void {
    this.#isAwaitingLoad = false
    this.#pageHold.clear()
  }
}
