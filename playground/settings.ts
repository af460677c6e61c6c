import type { EngineName } from './project/types.ts'

/** Chosen when the site is built. */
export interface SiteSettings {
  /** The site's base path, with both slashes: `/` or `/hookscope/`. */
  base: string
  /**
   * Where the sandbox folder is served: a URL, a path (the site's own origin), or `next-port`
   * for the site's host on the following port.
   */
  sandbox: string
  defaultEngine: EngineName
  webContainerApiKey?: string
  viteVersion: string
}

/** The sandbox folder's address, ending in a slash. */
export function resolveSandboxUrl(sandbox: string, pageUrl: string): URL {
  if (sandbox !== 'next-port') return new URL(sandbox.replace(/\/?$/, '/'), pageUrl)
  const url = new URL('/', pageUrl)
  url.port = String(Number(url.port || (url.protocol === 'https:' ? 443 : 80)) + 1)
  return url
}

/** Whether the `sandbox` setting names a folder of the site, and so shares the site's origin. */
export function isInsideSite(sandbox: string): boolean {
  return sandbox.startsWith('/')
}
