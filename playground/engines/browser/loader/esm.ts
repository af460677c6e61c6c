import { fileURLToPath, pathToFileURL } from 'node:url'
import { codedError } from '../node/errors.ts'
import fs from '../node/fs.ts'
import { dirname, extname } from '../node/path.ts'
import { getBundled } from './bundled.ts'
import { loadCommonJs } from './commonjs.ts'
import { type Dependency, esmToFunction } from './esm-to-function.ts'
import { evaluate, parse, withoutHashbang } from './parse.ts'
import { isEsModule, resolveModule } from './resolve.ts'
import { resolveWithHooks } from './resolve-hooks.ts'
import { IMPORT, META } from './rewrite.ts'

type Namespace = Record<string, unknown>
type Getters = Record<string, () => unknown>
type Body = (expose: (getters: Getters) => void, meta: object, load: unknown) => Iterator<void>

interface EsModule {
  namespace: Namespace
  /** Present while this module, or one that it imports, is paused at a top-level `await`. */
  pending?: Promise<unknown>
}

/** Vite's bundled config is imported once under a name of its own, so keeping it would only leak. */
const SINGLE_USE = /\.timestamp-[\w-]+\.mjs$/

const modules = new Map<string, EsModule>()

function expose(target: object, name: string, get: () => unknown): void {
  Object.defineProperty(target, name, { get, enumerable: true, configurable: true })
}

function emptyNamespace(): Namespace {
  return Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } })
}

function wrapCommonJs(file: string): EsModule {
  const exports = loadCommonJs(file)
  const namespace = emptyNamespace()
  const names = file.endsWith('.json') ? [] : Object.keys(Object(exports))
  for (const name of names) expose(namespace, name, () => (exports as Namespace)[name])
  expose(namespace, 'default', () => exports)
  return { namespace }
}

export function importMetaFor(file: string, url: string = pathToFileURL(file).href): object {
  const resolve = (specifier: string): string => resolveWithHooks(specifier, url)
  return { url, filename: file, dirname: dirname(file), resolve }
}

function link(dependency: Dependency, source: Namespace, scope: object, namespace: object): void {
  for (const [target, names] of [
    [scope, dependency.imports],
    [namespace, dependency.reexports],
  ] as const) {
    for (const [local, name] of names) {
      if (name !== '*' && !(name in source)) {
        throw new SyntaxError(
          `The requested module '${dependency.specifier}' does not provide an export named '${name}'`,
        )
      }
      expose(target, local, () => (name === '*' ? source : source[name]))
    }
  }
  if (!dependency.reexportsAll) return
  for (const name of Object.keys(source)) {
    if (name !== 'default' && !(name in namespace)) expose(namespace, name, () => source[name])
  }
}

function run(module: EsModule, file: string, url: string, text: string): void {
  const source = withoutHashbang(text)
  const body = esmToFunction(source, parse(file, source, 'module'))
  const getters = [...body.exports].map(
    ([name, local]) => `${JSON.stringify(name)}: () => ${local}`,
  )
  // `with` keeps imports live without touching the code that uses them. The generator pauses once
  // its exports are exposed, which is what lets two modules import each other.
  const keyword = body.hasTopLevelAwait ? 'async function*' : 'function*'
  const instantiate = evaluate<(scope: object) => Body>(
    `(function () { with (arguments[0]) return ${keyword} (__hookscopeExpose, ${META}, ${IMPORT}) {` +
      `'use strict'; __hookscopeExpose({ ${getters.join(', ')} }); yield; ${body.code}\n} })`,
    url,
  )
  const scope = Object.create(null)
  const exposeAll = (all: Getters): void => {
    for (const [name, get] of Object.entries(all)) expose(module.namespace, name, get)
  }
  const steps = instantiate(scope)(exposeAll, importMetaFor(file, url), importFrom(file))
  steps.next()

  const waits = body.dependencies.flatMap((dependency) => {
    const loaded = load(dependency.specifier, file)
    link(dependency, loaded.namespace, scope, module.namespace)
    return loaded.pending ?? []
  })
  if (waits.length === 0 && !body.hasTopLevelAwait) return void steps.next()
  module.pending = Promise.all(waits)
    .then(() => steps.next())
    .then(() => delete module.pending)
}

function readDataUrl(url: string): string {
  const [, type, content] = /^data:([^,]*),([^]*)/.exec(url) ?? []
  const text = decodeURIComponent(content)
  return type.endsWith(';base64') ? Buffer.from(text, 'base64').toString() : text
}

function load(specifier: string, importer: string): EsModule {
  const isData = specifier.startsWith('data:')
  const file = isData ? importer : resolveModule(specifier, importer, 'import')
  if (!isData) {
    const bundled = getBundled(file)
    if (bundled) return { namespace: bundled as Namespace }
    if (!/^node:|\.([cm]?js|json|node)$/.test(file)) {
      const message = `Unknown file extension "${extname(file)}" for ${file}`
      throw codedError('ERR_UNKNOWN_FILE_EXTENSION', message, TypeError)
    }
  }
  // A query makes a new instance, which is how plugins import a file afresh.
  const query = /\?.*/.exec(specifier)?.[0] ?? ''
  const url = isData
    ? specifier
    : file.startsWith('node:')
      ? file
      : pathToFileURL(file).href + query
  const known = modules.get(url)
  if (known) return known
  if (!isData && !isEsModule(file)) return wrapCommonJs(file)

  const module: EsModule = { namespace: emptyNamespace() }
  if (!SINGLE_USE.test(url)) modules.set(url, module)
  try {
    run(module, file, url, isData ? readDataUrl(url) : fs.readFileSync(file, 'utf8'))
  } catch (error) {
    modules.delete(url)
    throw error
  }
  return module
}

/** The `import()` of the module at `importer`, a path or a file URL. */
export function importFrom(importer: string): (specifier: unknown) => Promise<Namespace> {
  const file = importer.startsWith('file:') ? fileURLToPath(importer) : importer
  return (specifier) =>
    Promise.resolve().then(() => {
      const { namespace, pending } = load(String(specifier), file)
      return pending ? pending.then(() => namespace) : namespace
    })
}

export function requireEsModule(file: string): Namespace {
  const { namespace, pending } = load(file, file)
  if (!pending) return namespace
  const message = `require() cannot be used on an ESM graph with top-level await: ${file}`
  throw codedError('ERR_REQUIRE_ASYNC_MODULE', message)
}
