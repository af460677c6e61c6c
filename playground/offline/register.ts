/**
 * Registers the script at `scope + file`, unless that is done, and resolves once it is active.
 * Rejects if the browser will have no service worker.
 */
export async function activateWorker(
  scope: string,
  file: string,
): Promise<ServiceWorkerRegistration> {
  const container = navigator.serviceWorker
  const script = new URL(scope + file, location.href).href
  const known = await container.getRegistration(scope)
  if (known?.active?.scriptURL === script) return known
  const registration = await container.register(script)
  const worker = registration.installing ?? registration.waiting ?? registration.active
  while (worker && worker.state !== 'activated') {
    if (worker.state === 'redundant') throw new Error('it failed to install')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }))
  }
  return registration
}
