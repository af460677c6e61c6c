/**
 * When the sandbox is a folder of the site, its service worker sees only the pages and workers
 * whose address is inside that folder. This moves the app's links and workers there.
 */
export function keepInScope(scopePath: string): void {
  function inScope(address: string | URL): URL {
    const url = new URL(address, document.baseURI)
    const isOutside = url.protocol === location.protocol && !url.pathname.startsWith(scopePath)
    if (isOutside && url.origin === location.origin)
      url.pathname = scopePath + url.pathname.slice(1)
    return url
  }

  window.Worker = class Worker extends window.Worker {
    constructor(address: string | URL, options?: WorkerOptions) {
      super(inScope(address), options)
    }
  }

  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a[href]') : null
    if (link instanceof HTMLAnchorElement && !event.defaultPrevented) {
      link.href = inScope(link.href).href
    }
  })
}
