// Runs in the browser: the theme calls `startDeployment` before the page comes alive.
import type { Router } from 'vitepress'
import settings from 'virtual:hookscope/settings'
import { gainIsolation } from '../playground/offline/isolation.ts'
import { keepWhatIsUsed } from '../playground/offline/keep-used.ts'

const FINISHED_RUN = '[data-testid="sandbox"]:is([data-state="ready"], [data-state="failed"])'
const PREVIEW_HEAD_START_MS = 500

/** A reader who only reads gets no service worker, and downloads nothing for later. */
function afterFirstRun(callback: () => void): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(FINISHED_RUN)) return
    observer.disconnect()
    setTimeout(callback, PREVIEW_HEAD_START_MS)
  })
  observer.observe(document.body, { subtree: true, attributeFilter: ['data-state'] })
}

/**
 * When a page's script is missing, VitePress tries again with the newest deployment's script, which
 * may bring a second copy of Vue. Loading the whole page is right then, and also when offline.
 */
function reloadForMissingPages(router: Router): void {
  let pending: string | undefined
  router.onBeforePageLoad = (href) => {
    const isRetry = href === pending && router.route.component !== null
    pending = href
    if (isRetry) location.reload()
    return !isRetry
  }
  router.onAfterPageLoad = () => void (pending = undefined)
}

export async function startDeployment(router: Router): Promise<void> {
  if (import.meta.env.SSR || import.meta.env.DEV) return
  // The next port is for this machine's own server, which sends the headers.
  if (settings.sandbox !== 'next-port') await gainIsolation(settings.base)
  reloadForMissingPages(router)
  afterFirstRun(() => keepWhatIsUsed(settings.base).catch(() => {}))
}
