import { isAsset, isSandboxFile, manifest, site } from './scope.ts'
import { find, findCurrent, isGenuine, store } from './store.ts'

const ONLY_IF_FETCHED: RequestInit = { cache: 'only-if-cached', mode: 'same-origin' }
const FILE_IN_PAGE = /<(?:script|link|img)\s[^>]*?(?:src|href)="([^"]+)"/g

async function keepOne(url: string, init?: RequestInit): Promise<void> {
  if (!url.startsWith(site) || isSandboxFile(url) || (await findCurrent(url))) return
  const response = isAsset(url)
    ? ((await find(url)) ?? (await fetch(url, { priority: 'low', ...init })))
    : await fetch(url, { priority: 'low', cache: 'no-cache' })
  if (!isGenuine(url, response)) return
  if (response.headers.get('content-type')?.includes('text/html')) {
    // Its files come first, so that a page that is stored is one that works.
    const files = (await response.clone().text()).matchAll(FILE_IN_PAGE)
    const urls = [...files].map(([, path]) => new URL(path, url).href)
    for (const file of urls.filter(isAsset)) await keepOne(file)
  }
  await store(url, response)
}

/** One at a time, to leave the connection to the reader. What fails is tried again next time. */
async function keepAll(urls: string[], init?: RequestInit): Promise<void> {
  for (const url of urls) await keepOne(url, init).catch(() => {})
}

function onSite(paths: string[]): string[] {
  return paths.map((path) => site + path)
}

let queue = Promise.resolve()
let hasKeptTools = false

/** Stores what a page has used, and the rest of what a sandbox needs with no connection. */
export function keep(used: string[]): Promise<void> {
  return (queue = queue.then(async () => {
    await keepAll(used)
    await keepAll(onSite(manifest.heavy), ONLY_IF_FETCHED)
    if (!hasKeptTools) await keepAll(onSite(manifest.light))
    hasKeptTools = true
  }))
}
