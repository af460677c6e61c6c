import { bindContext } from './async-context.ts'
import { addImmediate, removeImmediate } from './check-phase.ts'

type Callback = (...args: unknown[]) => void
type Schedule = (task: () => void, delay?: number) => number

const PROMISIFY = Symbol.for('nodejs.util.promisify.custom')
const nativeSetTimeout = globalThis.setTimeout.bind(globalThis) as Schedule
const nativeSetInterval = globalThis.setInterval.bind(globalThis) as Schedule
const nativeClear = globalThis.clearTimeout.bind(globalThis) as (id: number) => void

/** Nothing keeps a worker alive or lets it exit, so `ref` and `unref` are only remembered. */
class Handle {
  #hasRef = true

  ref(): this {
    this.#hasRef = true
    return this
  }

  unref(): this {
    this.#hasRef = false
    return this
  }

  hasRef(): boolean {
    return this.#hasRef
  }
}

class Timeout extends Handle {
  #id: number
  #start: () => number

  constructor(schedule: Schedule, callback: Callback, delay: number | undefined, args: unknown[]) {
    super()
    const task = bindContext(() => callback.apply(this, args))
    this.#start = () => schedule(task, delay)
    this.#id = this.#start()
  }

  refresh(): this {
    nativeClear(this.#id)
    this.#id = this.#start()
    return this
  }

  close(): this {
    nativeClear(this.#id)
    return this
  }

  [Symbol.toPrimitive](): number {
    return this.#id
  }
}

function setImmediate(callback: Callback, ...args: unknown[]): Handle {
  const handle = new Handle()
  addImmediate(
    handle,
    bindContext(() => callback(...args)),
  )
  return handle
}

function setTimeout(callback: Callback, delay?: number, ...args: unknown[]): Timeout {
  return new Timeout(nativeSetTimeout, callback, delay, args)
}

function clearTimeout(timer?: Timeout | number): void {
  if (timer) nativeClear(Number(timer))
}

function sleep<T>(delay?: number, value?: T, options?: { signal?: AbortSignal }): Promise<T> {
  return new Promise((resolve, reject) => {
    const signal = options?.signal
    const timer = setTimeout(() => resolve(value as T), delay)
    const abort = (): void => {
      timer.close()
      const error = new Error('The operation was aborted', { cause: signal?.reason })
      reject(Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' }))
    }
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort, { once: true })
  })
}

function nextTurn<T>(value?: T): Promise<T> {
  return new Promise((resolve) => setImmediate(() => resolve(value as T)))
}

export const timerPromises = {
  setTimeout: sleep,
  setImmediate: nextTurn,
  scheduler: { wait: (delay: number): Promise<void> => sleep(delay), yield: nextTurn },
  async *setInterval<T>(
    delay?: number,
    value?: T,
    options?: { signal?: AbortSignal },
  ): AsyncGenerator<T> {
    while (true) yield await sleep(delay, value, options)
  },
}

export const timers = {
  setTimeout: Object.assign(setTimeout, { [PROMISIFY]: timerPromises.setTimeout }),
  setImmediate: Object.assign(setImmediate, { [PROMISIFY]: timerPromises.setImmediate }),
  setInterval: (callback: Callback, delay?: number, ...args: unknown[]): Timeout =>
    new Timeout(nativeSetInterval, callback, delay, args),
  clearTimeout,
  clearInterval: clearTimeout,
  clearImmediate: removeImmediate,
}
