import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { createTwoslasher, type CreateTwoslashOptions, type TwoslashNode } from 'twoslash/core'
import { normalizePath } from 'vite'
import { CACHE, ROOT } from '../paths.ts'

export interface Snippet {
  /** With Twoslash's notation. */
  code: string
  lang: 'js' | 'ts'
  /** Whether a type error is thrown. Otherwise the snippet only gets hovers. */
  checked: boolean
  /** The example whose other files it may import, and a text that changes when they do. */
  example?: { name: string; revision: string }
}

export interface TypedSnippet {
  /** What the page shows. */
  code: string
  nodes: TwoslashNode[]
}

type Environments = Extract<CreateTwoslashOptions['cache'], Map<string, unknown>>

/** JavaScript has no annotations, so what TypeScript cannot infer there is no mistake. */
const IMPLICIT_ANY_ERRORS = [7005, 7006, 7016, 7019, 7031, 7034, 7053]

const environments: Environments = new Map()
const revisions = new Map<string, string>()
let checker: ReturnType<typeof createTwoslasher> | undefined
let toolchain: string | undefined

function createChecker(): ReturnType<typeof createTwoslasher> {
  // Loading TypeScript takes seconds, and a build whose snippets are all cached never needs it.
  const ts: typeof import('typescript') = createRequire(import.meta.url)('typescript')
  environments.clear()
  return createTwoslasher({
    tsModule: ts,
    vfsRoot: ROOT,
    cache: environments,
    compilerOptions: {
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      types: ['node', 'vite/client'],
      checkJs: true,
      noEmit: true,
      allowImportingTsExtensions: true,
      maxNodeModuleJsDepth: 0,
    },
  })
}

/** Twoslash keeps a snippet's files, whose declarations would then apply to the next snippet. */
function forgetFiles({ code, lang }: Snippet): void {
  const named = [...code.matchAll(/^\/\/ @filename: (.+)$/gm)].map((match) => match[1])
  for (const environment of environments.values()) {
    for (const name of [`index.${lang}`, ...named]) {
      environment.createFile(`${normalizePath(ROOT)}/${name}`, 'export {}')
    }
  }
}

function runChecker(snippet: Snippet): TypedSnippet {
  const { code, lang, checked, example } = snippet
  if (example) {
    // TypeScript reads the files beside a snippet only once.
    if ((revisions.get(example.name) ?? example.revision) !== example.revision) checker = undefined
    revisions.set(example.name, example.revision)
  }
  checker ??= createChecker()
  try {
    const noErrors = !checked || (lang === 'js' && IMPLICIT_ANY_ERRORS)
    const result = checker(code, lang, { handbookOptions: { noErrors } })
    const text = JSON.stringify({ code: result.code, nodes: result.nodes })
    return JSON.parse(text.replaceAll(`${normalizePath(ROOT)}/node_modules/`, ''))
  } finally {
    forgetFiles(snippet)
  }
}

function digest(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex')
}

/** Types for a snippet, cached on disk until it, the packages or this file change. */
export function typeSnippet(snippet: Snippet): TypedSnippet {
  toolchain ??= digest(
    readFileSync(join(ROOT, 'package-lock.json')),
    readFileSync(new URL(import.meta.url)),
  )
  const file = join(CACHE, 'twoslash', `${digest(toolchain, JSON.stringify(snippet))}.json`)
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'))
  const typed = runChecker(snippet)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(typed))
  renameSync(`${file}.${process.pid}`, file)
  return typed
}
