export interface TimeLimits {
  boot: number
  install: number
  /** From spawning the runner to its first event. */
  launch: number
  /** From Vite's `ready` to the container's `server-ready`. */
  preview: number
  /** From `kill()` to the process's exit. */
  kill: number
}

export const TIME_LIMITS: TimeLimits = {
  boot: 20_000,
  install: 180_000,
  launch: 25_000,
  preview: 10_000,
  kill: 3000,
}

export async function pause(milliseconds: number): Promise<void> {
  if (milliseconds > 0) await new Promise((resolve) => setTimeout(resolve, milliseconds))
}

export const TIMED_OUT = Symbol('timed out')

export async function within<T>(
  milliseconds: number,
  work: Promise<T>,
): Promise<T | typeof TIMED_OUT> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const deadline = new Promise<typeof TIMED_OUT>((resolve) => {
    timer = setTimeout(resolve, milliseconds, TIMED_OUT)
  })
  try {
    return await Promise.race([work, deadline])
  } finally {
    clearTimeout(timer)
  }
}

/** Stops waiting when the signal fires. The work itself goes on. */
export function unlessAborted<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason)
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort, { once: true })
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}
