import type { Snapshot } from '../events.ts'
import { opaque, snapshot, type TextAllowance } from './snapshot.ts'
import { asString, isObject, type Fields } from './values.ts'

// The bundler's objects keep their data behind getters. These only read, and cost little.
const CHUNK_FIELDS = ['type', 'fileName', 'name', 'isEntry', 'facadeModuleId', 'imports', 'exports']
const BUNDLE_FIELDS = ['type', 'fileName', 'isEntry', 'facadeModuleId']
const MODULE_FIELDS = ['id', 'isEntry', 'importedIds', 'dynamicallyImportedIds']
const INPUT_FIELDS = ['input', 'platform']
const OUTPUT_FIELDS = ['dir', 'format', 'sourcemap', 'entryFileNames', 'chunkFileNames']
const CONFIG_FIELDS = [
  'root',
  'base',
  'command',
  'mode',
  'isProduction',
  'isWorker',
  'configFile',
  'publicDir',
  'appType',
  'env',
  'define',
  'plugins',
]

type View = (value: Fields) => unknown

const pick =
  (keys: string[]): View =>
  (value) =>
    Object.fromEntries(keys.map((key) => [key, value[key]]))

const chunk = pick(CHUNK_FIELDS)
const output = pick(OUTPUT_FIELDS)

const bundle: View = (files) =>
  Object.fromEntries(
    Object.keys(files).map((name) => [name, pick(BUNDLE_FIELDS)(files[name] as Fields)]),
  )

/** A resolved config has thousands of values: its options are named, and the telling ones shown. */
const resolvedConfig: View = (config) => ({
  ...(pick(CONFIG_FIELDS)(config) as Fields),
  build: pick(['outDir', 'assetsDir', 'minify', 'sourcemap', 'ssr', 'lib'])(config.build as Fields),
  resolve: pick(['conditions', 'extensions'])(config.resolve as Fields),
  environments: Object.keys(config.environments as Fields),
  '…': opaque('other', 'more options'),
})

const htmlContext: View = (context) => ({
  ...context,
  bundle: isObject(context.bundle) ? Object.keys(context.bundle) : undefined,
  chunk: isObject(context.chunk) ? chunk(context.chunk) : undefined,
})

/** By hook, then by the argument's position. */
const VIEWS: Record<string, (View | undefined)[]> = {
  configResolved: [resolvedConfig],
  buildStart: [pick(INPUT_FIELDS)],
  moduleParsed: [pick(MODULE_FIELDS)],
  transformIndexHtml: [undefined, htmlContext],
  renderStart: [output, pick(INPUT_FIELDS)],
  renderChunk: [undefined, chunk, output, () => opaque('object', 'RenderedChunkMeta')],
  augmentChunkHash: [chunk],
  banner: [chunk],
  footer: [chunk],
  intro: [chunk],
  outro: [chunk],
  generateBundle: [output, bundle],
  writeBundle: [output, bundle],
}

export function snapshotArguments(hook: string, args: unknown[], text: TextAllowance): Snapshot[] {
  const views = VIEWS[hook]
  return args.map((value, index) => {
    const view = views?.[index]
    try {
      return snapshot(view && isObject(value) ? view(value) : value, text)
    } catch {
      return snapshot(value, text)
    }
  })
}

/** The module that a call is about. */
export function moduleOf(hook: string, [first, second]: unknown[]): string | undefined {
  switch (hook) {
    case 'resolveId':
    case 'resolveDynamicImport':
    case 'load':
    case 'watchChange':
      return asString(first)
    case 'transform':
      return asString(second)
    case 'moduleParsed':
    case 'shouldTransformCachedModule':
      return isObject(first) ? asString(first.id) : undefined
    case 'hotUpdate':
    case 'handleHotUpdate':
      return isObject(first) ? asString(first.file) : undefined
    case 'transformIndexHtml':
      return isObject(second) ? asString(second.filename) : undefined
  }
}
