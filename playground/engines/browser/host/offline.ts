import type { Bytes } from '../read-whole.ts'
import { type Asset, CACHE_PREFIX } from '../protocol.ts'

/** A tab that was opened before a deployment still needs the engine that it started with. */
const VERSIONS_KEPT = 2
/** Storing 17 MB would slow the first run, which takes about this long. */
const KEEP_DELAY_MS = 1500

const typeOf = ({ url }: Asset): string =>
  url.endsWith('.wasm') ? 'application/wasm' : 'text/javascript'

/** The kept copy of a file, provided that this version of the engine was kept whole. */
export async function findKept(version: string, asset: Asset): Promise<Response | undefined> {
  const options = { cacheName: CACHE_PREFIX + version, ignoreVary: true }
  try {
    return (await caches.match(location.href, options)) && (await caches.match(asset.url, options))
  } catch {
    return undefined
  }
}

export async function keepForOffline(
  version: string,
  assets: Asset[],
  files: Bytes[],
): Promise<void> {
  const hostPage = await fetch(location.href)
  if (!hostPage.ok) return
  await new Promise((resolve) => setTimeout(resolve, KEEP_DELAY_MS))
  const current = CACHE_PREFIX + version
  const cache = await caches.open(current)
  await Promise.all(
    assets.map((asset, index) => {
      const headers = { 'content-type': typeOf(asset) }
      return cache.put(asset.url, new Response(files[index], { headers }))
    }),
  )
  // Last, so that it marks the copy as whole.
  await cache.put(location.href, hostPage)
  const versions = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX))
  for (const name of versions.slice(0, -VERSIONS_KEPT)) {
    if (name !== current) await caches.delete(name)
  }
}
