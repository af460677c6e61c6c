import type { Bytes } from '../read-whole.ts'
import { isGenuineAsset } from '../genuine.ts'
import { type Asset, CACHE_PREFIX, type EngineManifest, HOST_PAGE } from '../protocol.ts'

/** A tab that was opened before a deployment still needs the engine that it started with. */
const VERSIONS_KEPT = 2
/** Storing 17 MB would slow the first run, which is over by then. */
const KEEP_DELAY_MS = 2000
const COMPILE_MS = 5000

/** The address that the site asks for, wherever the host has redirected it to. */
const hostPageUrl = new URL(`../${HOST_PAGE}`, location.href).href

/** The kept copy of a file, provided that this version of the engine was kept whole. */
export async function findKept(version: string, asset: Asset): Promise<Blob | undefined> {
  const options = { cacheName: CACHE_PREFIX + version, ignoreVary: true }
  try {
    const [marker, kept] = await Promise.all(
      [hostPageUrl, asset.url].map((url) => caches.match(url, options)),
    )
    return marker && (await kept?.blob())
  } catch {
    return undefined
  }
}

async function fetchScript({ url }: Asset): Promise<Response> {
  const response = await fetch(url)
  if (!isGenuineAsset(response)) throw new Error(`${url} is no longer served.`)
  return response
}

/**
 * Chromium stores compiled code beside a server's own response, when it first loads that from the
 * cache. Loading the toolchain now spares the next visit its parsing. A worker's entry script
 * would pay for such code and never use it, so those are stored as copies.
 */
async function keepScripts(
  cache: Cache,
  { toolchain, worker, thread }: EngineManifest,
): Promise<void> {
  for (const entry of [worker, thread]) {
    const response = await fetchScript(entry)
    await cache.put(entry.url, new Response(response.body, response))
  }
  await cache.put(toolchain.url, await fetchScript(toolchain))
  const compiler = new Worker(toolchain.url, { type: 'module' })
  setTimeout(() => compiler.terminate(), COMPILE_MS)
}

export async function keepForOffline(manifest: EngineManifest, wasm: Bytes): Promise<void> {
  const current = CACHE_PREFIX + manifest.version
  // At once, because the service worker puts the first run's packages in it.
  const cache = await caches.open(current)
  const hostPage = await fetch(location.href)
  if (!hostPage.ok) return
  await new Promise((resolve) => setTimeout(resolve, KEEP_DELAY_MS))
  await keepScripts(cache, manifest)
  await cache.put(manifest.wasm.url, new Response(wasm))
  // Last, so that it marks the copy as whole. A frame refuses a response that was redirected.
  await cache.put(hostPageUrl, new Response(hostPage.body, hostPage))
  const versions = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX))
  for (const name of versions.slice(0, -VERSIONS_KEPT)) {
    if (name !== current) await caches.delete(name)
  }
}
