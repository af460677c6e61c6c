const TAB_KEY = 'hookscope:tab'
/** After a reload, the page before may take a moment to let go of the lock. */
const LOCK_WAIT_MS = 500

let tabId: Promise<string> | undefined

/** Resolves to whether the lock was won. It is then held for the life of the page. */
function holdLock(id: string): Promise<boolean> {
  if (!navigator.locks) return Promise.resolve(true)
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve(true))
    navigator.locks
      .request(`${TAB_KEY}:${id}`, { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, hold)
      .catch(() => resolve(false))
  })
}

async function claimTabId(): Promise<string> {
  const fresh = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)
  try {
    // A duplicated tab inherits session storage, so only the lock shows whose id this is.
    const inherited = sessionStorage.getItem(TAB_KEY)
    if (inherited && (await holdLock(inherited))) return inherited
    sessionStorage.setItem(TAB_KEY, fresh)
    void holdLock(fresh)
  } catch {
    // Without session storage a reload counts as a new tab, which starts from the latest draft.
  }
  return fresh
}

/** Names this tab, across its reloads. */
export function currentTab(): Promise<string> {
  return (tabId ??= claimTabId())
}
