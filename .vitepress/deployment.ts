// Runs in the browser: the theme calls `startDeployment` before the page comes alive.
import type { Router } from 'vitepress'
import settings from 'virtual:hookscope/settings'
import { gainIsolation } from '../playground/offline/isolation.ts'
import { keepWhatIsUsed } from '../playground/offline/keep-used.ts'

const RUN_WITH_NO_PAGE = '.sb[data-state="failed"], .sb[data-state="ready"]:not(:has(iframe))'

/** A reader who only reads gets no service worker, and a first run need not share the connection. */
function afterFirstRun(callback: () => void): void {
  const listening = new AbortController()
  const observer = new MutationObserver(() => document.querySelector(RUN_WITH_NO_PAGE) && finish())
  function finish(): void {
    listening.abort()
    observer.disconnect()
    callback()
  }
  observer.observe(document.body, { subtree: true, attributeFilter: ['data-state'] })
  document.addEventListener(
    'load',
    ({ target }) => (target as Element).matches('iframe[name=preview]') && finish(),
    { capture: true, signal: listening.signal },
  )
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
