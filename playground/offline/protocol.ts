/** At the site's base, so that its scope is the whole site. */
export const SITE_WORKER = 'site-sw.js'

/** Written into the site's service worker by the build. Paths are relative to the site's base. */
export interface OfflineManifest {
  version: string
  /** The sandbox folder, when it is inside the site. It has a service worker of its own. */
  sandbox?: string
  /** What a sandbox may need later: the playground, the panels, the grammars. */
  light: string[]
  /** The editor and its types, which are kept only if the reader has already fetched them. */
  heavy: string[]
}

/** From a page on which a project has run: the pages and files that it has used. Comes with a port for the reply. */
export interface KeepMessage {
  type: 'keep'
  urls: string[]
}
