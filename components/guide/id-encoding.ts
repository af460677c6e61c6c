import path from 'path-browserify'

// Vite does not export these rules. The test beside this file holds them to the installed version.

export interface ServerPlace {
  base: string
  root: string
}

export interface Encoding {
  /** What Vite writes into the importing module. */
  written: string
  /** What the browser then asks for. Absent when the import goes to another host. */
  requested?: string
  notes: string[]
}

/** `source` is what `resolveId` is asked about for the request. */
export type Decoding = { source: string; notes: string[] } | { source?: undefined; problem: string }

const PREFIX = '/@id/'
const PLACEHOLDER = '__x00__'
const OTHER_HOST = /^([a-z]+:)?\/\//
const SCRIPT = /\.([jt]sx?|m[jt]s|vue|marko|svelte|astro|imba|mdx)$/
const STYLE = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/
const DEV_ORIGIN = 'http://localhost'

function splitQuery(url: string): [string, string] {
  const at = url.search(/[?#]/)
  return at < 0 ? [url, ''] : [url.slice(0, at), url.slice(at)]
}

function looksLikeModule(url: string): boolean {
  const [file] = splitQuery(url)
  return SCRIPT.test(file) || STYLE.test(url) || (!path.extname(file) && !file.endsWith('/'))
}

function withoutParameter(url: string, parameter: string): string {
  return url.replace(new RegExp(`([?&])${parameter}(&|$)`), '$1').replace(/[?&]$/, '')
}

function requestFor(url: string): string {
  return new URL(url, DEV_ORIGIN).href.replace(/^[a-z]+:\/\/[^/]*|#.*/g, '')
}

/** The dev server keeps only the path of `base`, and ignores a relative one. */
function devBase(base: string): string {
  const usable = !base.startsWith('.') && URL.canParse(base, DEV_ORIGIN)
  return usable ? new URL(base, DEV_ORIGIN).pathname.replace(/\/$/, '') : ''
}

/** Follows an id that `resolveId` returned, and that names no file outside the root. */
export function encodeId(id: string, { base, root }: ServerPlace): Encoding {
  if (OTHER_HOST.test(id)) {
    return { written: id, notes: ['An id that is a URL is left for the browser to fetch itself.'] }
  }
  const notes: string[] = []
  let url = id.startsWith('\0') ? id : path.normalize(id)
  if (url !== id) notes.push('An id without a leading \0 is normalised like a path.')

  const rootFolder = root.replace(/\/?$/, '/')
  if (url.startsWith(rootFolder)) {
    url = url.slice(rootFolder.length - 1)
    notes.push('The id is inside the root, so its URL is its path from the root.')
  } else if (url.startsWith('/')) {
    notes.push('An absolute id is kept. If that file existed, the URL would start with /@fs.')
  }

  if (!looksLikeModule(url)) {
    const [file, rest] = splitQuery(url)
    url = `${file}?import${rest.replace(/^\?/, '&')}`
    notes.push('The ending is not that of a script or a stylesheet, so Vite adds ?import.')
  }
  if (!/^[./]/.test(url)) {
    if (!url.includes('\0')) notes.push(`With no \0 to replace, the id only gains ${PREFIX}.`)
    url = PREFIX + url.replace('\0', PLACEHOLDER)
    if (url.includes('\0')) notes.push(`Only the first \0 becomes ${PLACEHOLDER}.`)
  }
  const written = devBase(base) + url.replace(/^\/?/, '/')
  return { written, requested: requestFor(written), notes }
}

export function decodeRequest(url: string, { base }: Pick<ServerPlace, 'base'>): Decoding {
  if (!/^(\/|https?:\/\/)/.test(url) || !URL.canParse(url, DEV_ORIGIN)) {
    return { problem: 'A URL starts with a slash, or with http:// and a host.' }
  }
  const request = requestFor(url)
  const prefix = devBase(base)
  if (!request.startsWith(`${prefix}/`)) {
    return { problem: `The URL is outside the base ${prefix}/, so no plugin is asked about it.` }
  }

  const notes: string[] = []
  const stamped = request.slice(prefix.length)
  let source = withoutParameter(stamped, 't=\\d{13}')
  if (source !== stamped.replace(/[?&]$/, '')) notes.push('The t= of a hot update is removed.')
  try {
    source = decodeURI(source).replace(PLACEHOLDER, '\0')
  } catch {
    return { problem: 'A % here is not a valid escape, so Vite logs "Malformed URI sequence".' }
  }
  if (splitQuery(source)[0].endsWith('.map')) {
    return { problem: 'Vite takes a path that ends in .map as a request for a source map.' }
  }
  source = withoutParameter(source, 'import=?')
  if (source.startsWith(PREFIX)) source = source.slice(PREFIX.length).replace(PLACEHOLDER, '\0')
  else notes.push(`With no ${PREFIX}, Vite's own resolver looks for a file at this path.`)
  return { source, notes }
}
