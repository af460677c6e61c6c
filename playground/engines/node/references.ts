import { parse } from 'es-module-lexer/js'

export interface Reference {
  address: string
  /** What the requester takes the answer to be. */
  kind: 'page' | 'script' | 'style' | 'other'
  /** It is relative to the page, and not to the file that holds it. */
  fromPage?: boolean
}

const TAG = /<!--[^]*?-->|<script\b([^>]*)>([^]*?)<\/script>|<(link|img)\b([^>]*)>/gi
const WORKER =
  /new\s+(?:Shared)?Worker\(\s*(?:new URL\(\s*)?(?:\/\*.*?\*\/\s*)?(?:(?:""|''|``)\s*\+\s*new URL\()?["'`]([^"'`$]+)["'`]/g
const PLAIN_FETCH = /(?<![\w.])fetch\(\s*["'`]([^"'`$]+)["'`]\s*\)/g

/** What a browser would request on account of a response, as far as its text tells. */
export function findReferences(
  body: string,
  contentType: string,
  kind: Reference['kind'],
): Reference[] {
  if (kind === 'page' && contentType.includes('html')) return inHtml(body)
  return kind === 'script' && contentType.includes('javascript') ? inScript(body) : []
}

function inHtml(html: string): Reference[] {
  return [...html.matchAll(TAG)].flatMap(([, script, code, tag, attributes]): Reference[] => {
    if (script !== undefined) {
      const address = attribute(script, 'src')
      return address ? [{ address, kind: 'script' }] : inScript(code)
    }
    const isImage = tag?.toLowerCase() === 'img'
    const address = tag && attribute(attributes, isImage ? 'src' : 'href')
    if (!address) return []
    const relation = attribute(attributes, 'rel')
    if (relation === 'stylesheet') return [{ address, kind: 'style' }]
    if (relation === 'modulepreload') return [{ address, kind: 'script' }]
    return isImage ? [{ address, kind: 'other' }] : []
  })
}

function attribute(attributes: string, name: string): string | undefined {
  const found = new RegExp(`(?:^|\\s)${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(
    attributes,
  )
  return (found?.[1] ?? found?.[2] ?? found?.[3])?.replaceAll('&amp;', '&')
}

function inScript(code: string): Reference[] {
  const live = code.replace(/^\s*(\/\/|\*).*$/gm, '')
  const matches = (pattern: RegExp): string[] =>
    [...live.matchAll(pattern)].map((match) => match[1])
  return [
    ...[...importsOf(code), ...matches(WORKER)].map((address) => ({
      address,
      kind: 'script' as const,
    })),
    ...matches(PLAIN_FETCH).map((address) => ({ address, kind: 'other' as const, fromPage: true })),
  ]
}

function importsOf(code: string): string[] {
  try {
    const specifiers = parse(code)[0].flatMap(
      (found) => ('specifier' in found && found.specifier) || [],
    )
    // A browser refuses a bare name.
    return specifiers.filter(
      (specifier) => /^\.{0,2}\//.test(specifier) && !specifier.includes('*'),
    )
  } catch {
    return []
  }
}
