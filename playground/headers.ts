export type HeaderMap = Record<string, string>

/** Cross-origin isolation, without which a browser gives Rolldown no shared memory. */
export const SITE_HEADERS: HeaderMap = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

/** An isolated site may frame another origin only with that origin's consent. */
export const SANDBOX_HEADERS: HeaderMap = {
  ...SITE_HEADERS,
  'Cross-Origin-Resource-Policy': 'cross-origin',
}

export const CACHE_FOREVER = 'public, max-age=31536000, immutable'
export const REVALIDATE = 'no-cache'
