import { SITE_WORKER } from './protocol.ts'
import { activateWorker } from './register.ts'

const RELOADED = 'hookscope:reloaded-for-isolation'
const PATIENCE_MS = 10_000

async function canReloadIsolated(base: string): Promise<boolean> {
  const hasJustReloaded = sessionStorage.getItem(RELOADED) !== null
  sessionStorage.removeItem(RELOADED)
  // If the last reload did not help, another will not. A frame's isolation is up to its parent.
  if (crossOriginIsolated || hasJustReloaded || window !== top) return false
  await activateWorker(base, SITE_WORKER)
  return true
}

/**
 * On a host that sends no isolation headers, reloads the page through the service worker, which
 * adds them. It then never resolves, so a caller that waits starts nothing for the reload to undo.
 */
export async function gainIsolation(base: string): Promise<void> {
  const giveUp = new Promise<false>((resolve) => setTimeout(resolve, PATIENCE_MS, false))
  // Without storage or service workers the guide still works, and Run says what is missing.
  if (!(await Promise.race([canReloadIsolated(base).catch(() => false), giveUp]))) return
  sessionStorage.setItem(RELOADED, '')
  location.reload()
  await new Promise(() => {})
}
