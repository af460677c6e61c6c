import { type KeepMessage, SITE_WORKER } from './protocol.ts'
import { activateWorker } from './register.ts'

/**
 * From now on, has the service worker keep this tab's pages and files for offline use. The root
 * element's `data-offline` says whether it has caught up.
 */
export async function keepWhatIsUsed(base: string): Promise<void> {
  const registration = await activateWorker(base, SITE_WORKER)
  const used = new Set<string>()
  let unanswered = 0

  function keep(urls: string[]): void {
    const fresh = urls.filter((url) => url.startsWith(location.origin) && !used.has(url))
    if (fresh.length === 0) return
    for (const url of fresh) used.add(url)
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => {
      port1.close()
      if (--unanswered === 0) document.documentElement.dataset.offline = 'saved'
    }
    unanswered++
    document.documentElement.dataset.offline = 'saving'
    registration.active?.postMessage({ type: 'keep', urls: fresh } satisfies KeepMessage, [port2])
  }

  // Going to another page loads its script, so this sees every page too.
  new PerformanceObserver((list) => {
    keep([location.origin + location.pathname, ...list.getEntries().map(({ name }) => name)])
  }).observe({ type: 'resource', buffered: true })
}
