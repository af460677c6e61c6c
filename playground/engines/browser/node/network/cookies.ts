import { parseSetCookie } from 'set-cookie-parser'

interface Cookie {
  pair: string
  path: string
  expires: number
}

const pathOf = (url: string): string => url.replace(/\?.*/, '')

/**
 * A browser neither stores the cookies of a response that a service worker made, nor shows it those
 * of a request. So the preview's cookies are kept here, and end with the run.
 */
export class CookieJar {
  readonly #cookies = new Map<string, Cookie>()

  store(header: string, url: string): void {
    const folder = pathOf(url).replace(/\/[^/]*$/, '') || '/'
    for (const cookie of parseSetCookie([header], { decodeValues: false })) {
      const { name, value, path = folder, maxAge } = cookie
      const expires =
        maxAge === undefined ? (cookie.expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000
      this.#cookies.set(`${name};${path}`, { pair: `${name}=${value}`, path, expires })
    }
  }

  /** Empty when no cookie applies. */
  headerFor(url: string): string {
    const isInside = (path: string): boolean =>
      `${pathOf(url)}/`.startsWith(path.replace(/\/?$/, '/'))
    return [...this.#cookies.values()]
      .filter(({ path, expires }) => isInside(path) && !(expires <= Date.now()))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ pair }) => pair)
      .join('; ')
  }
}
