import { parse } from 'es-module-lexer/js'
import { findConfigFile } from './defaults.ts'
import { parentFolder } from './paths.ts'
import type { ProjectFiles } from './types.ts'
import { PINNED_VERSIONS } from './versions.ts'

/** Those that Node also offers without the `node:` prefix. */
const NODE_BUILT_INS = new Set(
  `assert async_hooks buffer child_process cluster console constants crypto dgram
   diagnostics_channel dns domain events fs http http2 https inspector module net os path
   perf_hooks process punycode querystring readline repl stream string_decoder sys timers tls
   trace_events tty url util v8 vm wasi worker_threads zlib`.split(/\s+/),
)
const PACKAGE_NAME = /^((?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*)(?:[/?]|$)/
/** Finds imports in markup and in code that a plugin generates, but also in comments. */
const LIKELY_IMPORT = /\b(?:from|import|require)\s*\(?\s*\\?["'`]([^"'`\\\s]+)/g
const REQUIRE_CALL = /^(?:(?:const|let|var)\b[^=\n]*=\s*)?require\(["']([^"']+)["']\)/gm
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/
const MARKUP_FILE = /\.(vue|html)$/

export interface ImportedPackages {
  /** Packages that the site pins, and any that config code imports. */
  certain: Set<string>
  /** Other bare imports of the app, which a plugin from a package may yet provide. */
  probable: Set<string>
}

export function findImportedPackages(files: ProjectFiles): ImportedPackages {
  const texts = new Map(
    Object.entries(files).filter(
      (entry): entry is [string, string] =>
        typeof entry[1] === 'string' && !entry[0].includes('node_modules/'),
    ),
  )
  const configCode = findConfigCode(texts, findConfigFile(files))
  const settings = [...configCode, 'tsconfig.json'].map((path) => texts.get(path)).join('\n')
  const certain = new Set(['vite'])
  const probable = new Set<string>()

  for (const [path, text] of texts) {
    for (const name of packagesImplied(path, text)) certain.add(name)
    if (!SCRIPT_FILE.test(path) && !MARKUP_FILE.test(path)) continue
    for (const name of packageNames(captures(text, LIKELY_IMPORT))) {
      if (Object.hasOwn(PINNED_VERSIONS, name)) certain.add(name)
    }
    for (const name of packageNames(importsOf(path, text))) {
      if (configCode.has(path)) certain.add(name)
      // A name that the config mentions is an alias or a virtual module.
      else if (!settings.includes(name.split('/')[0])) probable.add(name)
    }
  }

  const paths = Object.keys(files)
  const isUnder = (folder: string): boolean => paths.some((path) => path.startsWith(`${folder}/`))
  for (const name of certain) if (isUnder(`node_modules/${name}`)) certain.delete(name)
  for (const name of probable) {
    if (certain.has(name) || isUnder(name) || isUnder(`node_modules/${name}`)) probable.delete(name)
  }
  return { certain, probable }
}

/** Vite loads these by itself, with no import in the project. */
function packagesImplied(path: string, text: string): string[] {
  if (/\.s[ac]ss$/.test(path)) return ['sass']
  if (path.endsWith('.vue')) return /\blang=["']?s[ac]ss/.test(text) ? ['vue', 'sass'] : ['vue']
  if (!/^(postcss\.config\.|\.postcssrc)/.test(path)) return []
  return ['autoprefixer', 'tailwindcss'].filter((name) => text.includes(name))
}

function findConfigCode(texts: Map<string, string>, config: string | undefined): Set<string> {
  const found = new Set(config ? [config] : [])
  for (const importer of found) {
    const folder = parentFolder(importer).split('/').map(encodeURIComponent).join('/')
    for (const specifier of importsOf(importer, texts.get(importer) ?? '')) {
      if (!specifier.startsWith('.')) continue
      const { pathname } = new URL(encodeURI(specifier), `file:///${folder && `${folder}/`}`)
      const stem = decodeURIComponent(pathname.slice(1)).replace(SCRIPT_FILE, '')
      for (const path of texts.keys()) {
        const candidate = path.replace(SCRIPT_FILE, '')
        if (path !== candidate && [stem, `${stem}/index`].includes(candidate)) found.add(path)
      }
    }
  }
  return found
}

function importsOf(path: string, text: string): string[] {
  const code = MARKUP_FILE.test(path)
    ? captures(text, /<script\b[^>]*>([^]*?)<\/script>/g).join('\n')
    : text
  try {
    const specifiers = parse(code)[0].flatMap(
      (found) => ('specifier' in found && found.specifier) || [],
    )
    return [...specifiers, ...captures(code, REQUIRE_CALL)]
  } catch {
    // JSX, or a file that is half typed.
    return captures(code, /^import\s(?:[^"']*\sfrom\s*)?["']([^"']+)["']/gm)
  }
}

function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1])
}

function packageNames(specifiers: string[]): string[] {
  return specifiers
    .flatMap((specifier) => PACKAGE_NAME.exec(specifier)?.[1] ?? [])
    .filter((name) => !NODE_BUILT_INS.has(name))
}
