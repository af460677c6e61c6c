import type { SourceLocation } from '../events.ts'
import type { Trace } from '../trace.ts'

/** An id as a reader would name it: from the project root, or from `node_modules`. */
export function shortId(trace: Trace, id: string): string {
  const root = `${trace.run?.root}/`
  if (id.startsWith(root)) return id.slice(root.length)
  const packages = id.indexOf('/node_modules/')
  return id.startsWith('/') && packages >= 0 ? id.slice(packages + 1) : id
}

export function withoutQuery(id: string): string {
  return id.replace(/\?.*/s, '')
}

/** Vite's client and the helpers that it adds to a bundle, by id, specifier or URL. */
export function isViteModule(id: string): boolean {
  return /\/vite\/dist\/client\/|(^|\/)@vite\/(client|env)\b|^\0?(vite\/|rolldown[/:])/.test(id)
}

/** A malformed URL is left as it is: the server turns it away, so it names no module. */
export function unescapeUrl(url: string): string {
  try {
    return decodeURI(url)
  } catch {
    return url
  }
}

/** What Vite's dev server makes of a URL before it asks any plugin. */
export function decodeUrl(url: string, base = '/'): string {
  const path = unescapeUrl(url.startsWith(base) ? url.slice(base.length - 1) : url)
    .replace(/\bt=\d{13}&?\b/, '')
    .replace(/([?&])import=?(?:&|$)/, '$1')
    .replace(/[?&]$/, '')
  return path.startsWith('/@id/') ? path.slice(5).replace('__x00__', '\0') : path
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return [file, line, line && column].filter(Boolean).join(':')
}
