import { SERVICE_WORKER } from '../protocol.ts'

export async function activateServiceWorker(sandboxUrl: string): Promise<void> {
  try {
    const container = navigator.serviceWorker
    const existing = await container.getRegistration(sandboxUrl)
    if (existing?.scope === sandboxUrl && existing.active) return
    const registration = await container.register(sandboxUrl + SERVICE_WORKER)
    const worker = registration.installing ?? registration.waiting ?? registration.active
    while (worker && worker.state !== 'activated') {
      if (worker.state === 'redundant') throw new Error('it failed to install')
      await new Promise((resolve) =>
        worker.addEventListener('statechange', resolve, { once: true }),
      )
    }
  } catch (error) {
    throw new Error(
      `The preview's service worker could not start on ${location.origin}. Allow this site to store data, then try again. (${(error as Error).message})`,
      { cause: error },
    )
  }
}
