// A page that is frozen, or that crashes, never gets `pagehide`. So a note that is made before code
// runs and removed on `pagehide` is still there after exactly those endings.

const KEY = 'hookscope:executing'

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage)
  } catch {
    // With storage blocked there is no draft either, so the code does not come back.
    return undefined
  }
}

let executing: string | undefined

export function noteExecuting(source: string): void {
  executing = source
  withStorage((storage) => storage.setItem(KEY, source))
  addEventListener('pagehide', removeNote)
}

function removeNote(): void {
  withStorage((storage) => storage.removeItem(KEY))
}

/** Whether this tab froze or crashed while it ran `source`. */
export function endedBadly(source: string): boolean {
  return executing === undefined && withStorage((storage) => storage.getItem(KEY)) === source
}
