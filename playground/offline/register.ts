import { SITE_WORKER } from './protocol.ts'

/** Resolves once the site's service worker is active, and rejects if the browser will have none. */
export async function registerSiteWorker(base: string): Promise<ServiceWorkerRegistration> {
  const container = navigator.serviceWorker
  const known = await container.getRegistration(base)
  const isOurs = known?.active?.scriptURL === location.origin + base + SITE_WORKER
  const registration = isOurs ? known : await container.register(base + SITE_WORKER)
  const worker = registration.active ?? registration.waiting ?? registration.installing
  while (worker && worker.state !== 'activated') {
    if (worker.state === 'redundant') throw new Error('The service worker failed to install.')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }))
  }
  return registration
}
