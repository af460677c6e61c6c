import { isAsset, manifest, site } from './scope.ts'

/** Several sites can share an origin, as on GitHub Pages. */
const PREFIX = `hookscope-site ${site} `
const CURRENT = PREFIX + manifest.version

/** One page answers to several addresses. */
function keyOf(url: string): string {
  const { origin, pathname } = new URL(url)
  return origin + pathname.replace(/(?<=\/)index\.html$|\.html$/, '')
}

/** Some hosts answer for a missing file with their home page. */
export function isGenuine(url: string, response: Response): boolean {
  const isPage = response.headers.get('content-type')?.includes('text/html')
  return response.status === 200 && !(isAsset(url) && isPage)
}

/** Storage that is full or blocked costs only offline use. */
export async function store(url: string, response: Response): Promise<void> {
  // A navigation refuses a response that remembers having been redirected.
  const plain = response.redirected ? new Response(response.body, response) : response
  try {
    await (await caches.open(CURRENT)).put(keyOf(url), plain)
  } catch {}
}

export function findCurrent(url: string): Promise<Response | undefined> {
  return caches.match(keyOf(url), { cacheName: CURRENT, ignoreVary: true }).catch(() => undefined)
}

/** Looks in this deployment's files, then in the one before. */
export async function find(url: string): Promise<Response | undefined> {
  const current = await findCurrent(url)
  return current ?? caches.match(keyOf(url), { ignoreVary: true }).catch(() => undefined)
}

/** A tab that was opened before this deployment still needs the files of the last one. */
export async function removeOldDeployments(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CURRENT)
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)))
}
