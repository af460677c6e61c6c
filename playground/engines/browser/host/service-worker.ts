import { activateWorker } from '../../../offline/register.ts'
import { type HostMessage, SERVICE_WORKER } from '../protocol.ts'

let registration: ServiceWorkerRegistration | undefined
let activation: Promise<ServiceWorkerRegistration> | undefined

export function announceEnd(run: string): void {
  registration?.active?.postMessage({ type: 'end', run } satisfies HostMessage)
}

/** A worker that started before the service worker did would download its packages past it. */
export function claimWorkers(): void {
  registration?.active?.postMessage({ type: 'claim' } satisfies HostMessage)
}

export async function activateServiceWorker(sandboxUrl: string): Promise<void> {
  try {
    registration = await (activation ??= activateWorker(sandboxUrl, SERVICE_WORKER))
  } catch (error) {
    activation = undefined
    throw new Error(
      `The preview's service worker could not start on ${location.origin}. Allow this site to store data, then try again. (${(error as Error).message})`,
      { cause: error },
    )
  }
}

/**
 * Inside the site, this page starts out under the site's service worker. While ours takes over, a
 * worker's script can pass by both. It then lacks the isolation headers, and is refused.
 */
export async function awaitHandover(sandboxUrl: string): Promise<void> {
  const current = navigator.serviceWorker.controller?.scriptURL
  if (current && current !== sandboxUrl + SERVICE_WORKER) await activateServiceWorker(sandboxUrl)
}
