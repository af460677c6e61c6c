// Browsers have no AsyncLocalStorage, and the trace needs it to say what caused a call. The
// context is carried across timers and `then` by wrapping them, and across `await` by a call that
// the loader puts around each awaited value.

type Context = ReadonlyMap<object, unknown> | undefined

const nativeThen = Promise.prototype.then
const nativeQueueMicrotask = queueMicrotask.bind(globalThis)
let current: Context
let isClearQueued = false

function runIn<Result>(context: Context, task: () => Result): Result {
  const outer = current
  current = context
  try {
    return task()
  } finally {
    current = outer
  }
}

export function bindContext<This, Args extends unknown[], Result>(
  callback: (this: This, ...args: Args) => Result,
): (this: This, ...args: Args) => Result {
  const context = current
  return function (...args) {
    return runIn(context, () => callback.apply(this, args))
  }
}

function clear(): void {
  current = undefined
  isClearQueued = false
}

/** Its reaction is registered just before that of `await`, so the two run back to back. */
export function resumeInContext(value: unknown): Promise<unknown> {
  const context = current
  const promise = Promise.resolve(value)
  const restore = (): void => {
    current = context
    if (isClearQueued) return
    isClearQueued = true
    nativeQueueMicrotask(clear)
  }
  nativeThen.call(promise, restore, restore)
  return promise
}

export function carryContextThroughPromises(): void {
  const bindIfFunction = <T>(callback: T): T =>
    typeof callback === 'function' ? (bindContext(callback as () => unknown) as T) : callback
  // oxlint-disable-next-line unicorn/no-thenable -- this is the promise's own `then`
  Promise.prototype.then = function (this: Promise<unknown>, onValue, onError) {
    return nativeThen.call(this, bindIfFunction(onValue), bindIfFunction(onError))
  } as typeof nativeThen
  globalThis.queueMicrotask = (callback) => nativeQueueMicrotask(bindContext(callback))
}

export class AsyncLocalStorage<Store> {
  static bind = bindContext

  static snapshot(): <Result>(task: () => Result) => Result {
    const context = current
    return (task) => runIn(context, task)
  }

  getStore(): Store | undefined {
    return current?.get(this) as Store | undefined
  }

  run<Args extends unknown[], Result>(
    store: Store | undefined,
    task: (...args: Args) => Result,
    ...args: Args
  ): Result {
    return runIn(new Map(current).set(this, store), () => task(...args))
  }

  exit<Args extends unknown[], Result>(task: (...args: Args) => Result, ...args: Args): Result {
    return this.run(undefined, task, ...args)
  }

  enterWith(store: Store | undefined): void {
    current = new Map(current).set(this, store)
  }

  disable(): void {
    this.enterWith(undefined)
  }
}

export class AsyncResource {
  static bind = bindContext
  #context = current

  runInAsyncScope<Args extends unknown[], Result>(
    task: (...args: Args) => Result,
    receiver: unknown,
    ...args: Args
  ): Result {
    return runIn(this.#context, () => task.apply(receiver, args))
  }

  emitDestroy(): this {
    return this
  }
}
