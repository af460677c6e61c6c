import { fileURLToPath } from 'node:url'
import { getBuiltin } from '../node/builtins.ts'
import { unsupportedError } from '../node/errors.ts'
import fs from '../node/fs.ts'
import { dirname, extname, join } from '../node/path.ts'
import { getBundled } from './bundled.ts'
import { importFrom, requireEsModule } from './esm.ts'
import { evaluate, parse, withoutHashbang } from './parse.ts'
import { isEsModule, resolveModule } from './resolve.ts'
import { applyEdits, type Edit, editsFor, IMPORT, walk } from './rewrite.ts'

/** Parsing a file larger than this would cost more than following its `await`s is worth. */
const LARGEST_REWRITTEN = 200_000

type Wrapper = (this: unknown, ...args: unknown[]) => void

function rewrite(file: string, code: string): string {
  const hasAwait = code.length < LARGEST_REWRITTEN && /\bawait\b/.test(code)
  if (!hasAwait && !/(?<![\w.$'"`@-])import\((?!\))/.test(code)) return code
  const edits: Edit[] = []
  walk(parse(file, code, 'commonjs'), (node) => edits.push(...editsFor(node)))
  return applyEdits(code, edits)
}

export class Module {
  static _cache: Record<string, Module | undefined> = Object.create(null)

  /** Vite loads a CommonJS config by replacing one of these for a moment. */
  static _extensions: Record<string, (module: Module, file: string) => void> = {
    '.js'(module, file) {
      if (isEsModule(file)) module.exports = requireEsModule(file)
      else module._compile(fs.readFileSync(file, 'utf8'), file)
    },
    '.json'(module, file) {
      module.exports = JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))
    },
    '.node'(_module, file) {
      throw unsupportedError(`The native addon ${file}`)
    },
  }

  exports: unknown = {}
  loaded = false
  readonly children: Module[] = []
  readonly paths: string[] = []
  readonly id: string
  readonly filename: string
  readonly path: string

  constructor(file = '') {
    this.id = this.filename = file
    this.path = dirname(file)
  }

  require(specifier: string): unknown {
    return createRequire(this.filename)(specifier)
  }

  _compile(code: string, file: string): void {
    const parameters = `exports, require, module, __filename, __dirname, ${IMPORT}`
    const body = rewrite(file, withoutHashbang(code))
    const wrapper = evaluate<Wrapper>(`(function (${parameters}) {${body}\n})`, file)
    const require = createRequire(file)
    wrapper.call(this.exports, this.exports, require, this, file, dirname(file), importFrom(file))
  }
}

export function loadCommonJs(file: string): unknown {
  const ready = getBuiltin(file) ?? getBundled(file)
  if (ready) return ready
  const cached = Module._cache[file]
  if (cached) return cached.exports
  const module = (Module._cache[file] = new Module(file))
  try {
    ;(Module._extensions[extname(file)] ?? Module._extensions['.js'])(module, file)
  } catch (error) {
    delete Module._cache[file]
    throw error
  }
  module.loaded = true
  return module.exports
}

export function createRequire(from: string | URL): (specifier: string) => unknown {
  const importer = String(from).startsWith('file:') ? fileURLToPath(from) : String(from)

  function resolve(specifier: string, options?: { paths?: string[] }): string {
    const start = options?.paths?.[0]
    const file = resolveModule(specifier, start ? join(start, '/') : importer, 'require')
    return file.startsWith('node:') ? specifier : file
  }

  function require(specifier: string): unknown {
    if (specifier.endsWith('.node')) throw unsupportedError(`The native addon ${specifier}`)
    return loadCommonJs(resolveModule(specifier, importer, 'require'))
  }

  return Object.assign(require, { resolve, cache: Module._cache, extensions: Module._extensions })
}
