import { activateWorker } from '../../../offline/register.ts'
import { SERVICE_WORKER } from '../protocol.ts'

export async function activateServiceWorker(sandboxUrl: string): Promise<void> {
  try {
    await activateWorker(sandboxUrl, SERVICE_WORKER)
  } catch (error) {
    throw new Error(
      `The preview's service worker could not start on ${location.origin}. Allow this site to store data, then try again. (${(error as Error).message})`,
      { cause: error },
    )
  }
}
