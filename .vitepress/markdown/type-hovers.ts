import {
  createTransformerFactory,
  defaultHoverInfoProcessor,
  type TwoslashRenderer,
} from '@shikijs/twoslash/core'
import type { ShikiTransformer } from 'shiki'
import { findExample } from '../examples/catalog.ts'
import { exampleSnippet } from './example-snippet.ts'
import { typeSnippet, type Snippet, type TypedSnippet } from './type-checker.ts'

type Line = ReturnType<NonNullable<TwoslashRenderer['lineError']>>

const LANGUAGES: Record<string, Snippet['lang'] | undefined> = {
  js: 'js',
  mjs: 'js',
  javascript: 'js',
  ts: 'ts',
  mts: 'ts',
  typescript: 'ts',
}
const TRIGGER = /(^|\s)twoslash\b/
/** Added to a fence's options by `codeBlocksRule`. */
const ORIGIN = /\bexample-file=([\w-]+)\/(\S+)/
const LONGEST_HOVER = 400

function shorten(text: string): string {
  return text.length > LONGEST_HOVER ? `${text.slice(0, LONGEST_HOVER)}…` : text
}

function summaryOf(docs: string): string {
  const [paragraph] = docs.split(/\n\s*\n/)
  const plain = paragraph
    .replace(
      /\{@link\w*\s+([^\s|}]+)[\s|]*([^}]*)\}/g,
      (_, target, label) => label.trim() || target,
    )
    .replace(/\[([^\]]+)\]\([^)]+\)/g, '$1')
  return shorten(plain.replace(/\s+/g, ' '))
}

function noteLine(kind: string, text: string): Line {
  const properties = { class: `type-note ${kind} vp-copy-ignore` }
  return [
    { type: 'element', tagName: 'span', properties, children: [{ type: 'text', value: text }] },
  ]
}

/** Hovers are plain attributes that the theme shows on demand, so they add no script to a page. */
const renderer: TwoslashRenderer = {
  nodeStaticInfo(info, node) {
    const type = defaultHoverInfoProcessor(info.text)
    if (/(^|^[^(]*: )any$/.test(type) || /^import \S+$/.test(type) || !type) return node
    const properties = {
      'data-type': shorten(type),
      'data-docs': info.docs && summaryOf(info.docs),
    }
    return { type: 'element', tagName: 'span', properties, children: [node] }
  },
  lineError: (error) => noteLine('error', error.text),
  lineQuery: (query) => noteLine('query', defaultHoverInfoProcessor(query.text)),
}

function typesFor(code: string, language: string, options: string): TypedSnippet {
  const lang = LANGUAGES[language] ?? 'ts'
  const asked = TRIGGER.test(options)
  const [, name, path] = ORIGIN.exec(options) ?? []
  if (!name) return typeSnippet({ code, lang, checked: true })
  const example = findExample(name)
  const checked = asked || (lang === 'ts' && !example.manifest.mistake)
  const snippet = exampleSnippet(example, decodeURIComponent(path), { code, lang, checked })
  if (!snippet && checked) {
    throw new Error(`An excerpt of ${name}/${path} can be type-checked only if it is in one piece.`)
  }
  const typed = snippet ? typeSnippet(snippet) : { code, nodes: [] }
  return { ...typed, code: typed.code.trimEnd() }
}

/** Twoslash for blocks marked `twoslash`, and for every script included from an example. */
export function typeHovers(): ShikiTransformer {
  let fenceOptions = ''
  const createTransformer = createTransformerFactory(
    (code: string, lang = 'ts') => typesFor(code, lang, fenceOptions),
    renderer,
  )
  return createTransformer({
    filter(lang, _code, { meta }) {
      fenceOptions = meta?.__raw ?? ''
      if (!LANGUAGES[lang] || /\bno-twoslash\b/.test(fenceOptions)) return false
      return TRIGGER.test(fenceOptions) || ORIGIN.test(fenceOptions)
    },
  })
}
