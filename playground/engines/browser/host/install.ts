import type { StageEvent } from '../../engine.ts'
import { download } from '../download.ts'
import { CACHE_PREFIX, type EngineManifest, SERVICE_WORKER } from '../protocol.ts'

declare const ENGINE_MANIFEST: EngineManifest

/** A tab that was opened before a deployment still needs the engine that it started with. */
const VERSIONS_KEPT = 2

export const manifest: EngineManifest = ENGINE_MANIFEST
export const sandboxUrl: string = new URL('..', location.href).href

const engineFolder = new URL('.', location.href)
let report: (event: StageEvent) => void = () => {}
let installed: Promise<WebAssembly.Module> | undefined

export function onDownloadProgress(listener: (event: StageEvent) => void): void {
  report = listener
}

async function activateServiceWorker(): Promise<void> {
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

async function keepForOffline(files: { url: string; blob: Blob }[]): Promise<void> {
  const cache = await caches.open(CACHE_PREFIX + manifest.version)
  for (const { url, blob } of files) {
    const address = new URL(url, engineFolder)
    if (await cache.match(address)) continue
    const type = url.endsWith('.wasm') ? 'application/wasm' : 'text/javascript'
    await cache.put(address, new Response(blob, { headers: { 'content-type': type } }))
  }
  if (!(await cache.match(location.href))) await cache.add(location.href)
  const versions = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX))
  for (const name of versions.slice(0, -VERSIONS_KEPT)) {
    if (name !== CACHE_PREFIX + manifest.version) await caches.delete(name)
  }
}

async function downloadAndCompile(): Promise<WebAssembly.Module> {
  const assets = [manifest.wasm, manifest.worker, ...manifest.scripts]
  const blobs = await download(assets, {
    label: 'Downloading the engine',
    base: engineFolder,
    report: (event) => report(event),
  })
  // Full storage only costs offline use.
  keepForOffline(assets.map(({ url }, index) => ({ url, blob: blobs[index] }))).catch(() => {})
  const headers = { 'content-type': 'application/wasm' }
  return WebAssembly.compileStreaming(new Response(blobs[0], { headers }))
}

/** Gets everything that workers share. After a failure, the next call tries again. */
export function install(): Promise<WebAssembly.Module> {
  installed ??= Promise.all([downloadAndCompile(), activateServiceWorker()]).then(
    ([wasm]) => wasm,
    (error: unknown) => {
      installed = undefined
      throw error
    },
  )
  return installed
}
