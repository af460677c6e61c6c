import type { Snapshot } from '../events.ts'
import type { Call } from '../trace.ts'
import { formatSnapshot } from './format-snapshot.ts'
import { fieldsOf, textOf } from './snapshot.ts'

/** For each hook: its parameters, and what Vite is asking for by calling it. */
const HOOKS: Record<string, [parameters: string, meaning: string] | undefined> = {
  config: ['config env', 'A chance to change the config before Vite fills in its defaults.'],
  configEnvironment: ['name options env', "A chance to change one environment's options."],
  configResolved: ['config', 'The settings are final, and the plugin may read them.'],
  configureServer: ['server', 'The dev server exists, and the plugin may add to it.'],
  configurePreviewServer: ['server', 'The preview server exists, and the plugin may add to it.'],
  options: ['options', "A chance to change the bundler's input options."],
  buildApp: ['builder', 'A chance to decide which environments are built, and in what order.'],
  buildStart: ['options', 'Work on modules is about to begin.'],
  resolveId: [
    'source importer options',
    'Which module does this import mean? The first plugin to answer decides.',
  ],
  resolveDynamicImport: ['source importer', 'Which module does this `import()` mean?'],
  load: [
    'id options',
    "What is this module's code? The first plugin to answer decides. If none does, Vite reads the file.",
  ],
  transform: [
    'code id options',
    "A chance to change a module's code. Each plugin gets what the one before it returned.",
  ],
  moduleParsed: ['info', 'A module has been parsed, and its imports are known.'],
  transformIndexHtml: ['html context', 'A chance to change a page or add tags to it.'],
  watchChange: ['id change', 'A watched file changed.'],
  hotUpdate: ['options', 'A file changed: which modules should this environment update?'],
  handleHotUpdate: ['context', 'A file changed: which modules should the page update?'],
  buildEnd: ['error', 'Work on modules is over.'],
  outputOptions: ['options', "A chance to change the bundler's output options."],
  renderStart: ['outputOptions inputOptions', 'The chunks are about to be generated.'],
  renderChunk: ['code chunk options meta', "A chance to change a finished chunk's code."],
  augmentChunkHash: ['chunk', "A chance to add to what a chunk's hash depends on."],
  renderError: ['error', 'Generating the chunks failed.'],
  generateBundle: ['options bundle isWrite', 'The last chance to add, change or remove files.'],
  writeBundle: ['options bundle', 'The files are on disk.'],
  closeBundle: ['error', 'The time to clean up.'],
  onLog: ['level log', 'A chance to filter or change a message before it is printed.'],
}

export interface NamedValue {
  name: string
  text: string
}

export interface CallDetails {
  meaning?: string
  args: NamedValue[]
  /** Empty while the call runs, and when it threw. */
  results: NamedValue[]
  change?: CodeChange
}

export interface CodeChange {
  before: string
  after: string
}

export function detailCall(call: Call): CallDetails {
  const [parameters = '', meaning] = HOOKS[call.hook] ?? []
  const names = parameters.split(' ')
  const args = call.args.map((value, index) =>
    named(names[index] || `argument ${index + 1}`, value),
  )
  return { meaning, args, results: resultsOf(call), change: codeChangeOf(call) }
}

/** Code reads better as itself than as a quoted string. */
function named(
  name: string,
  value: Snapshot | undefined,
  isCode = /^(code|html)$/.test(name),
): NamedValue {
  return {
    name,
    text: isCode && typeof value === 'string' && value ? value : formatSnapshot(value),
  }
}

function resultsOf({ hook, end }: Call): NamedValue[] {
  if (!end || end.error) return []
  const returnsCode = /^(load|transform|renderChunk|transformIndexHtml)$/.test(hook)
  const { code, ...rest } = fieldsOf(end.result)
  if (!returnsCode || typeof code !== 'string') return [named('returned', end.result, returnsCode)]
  const others = Object.keys(rest).length ? [named('along with', rest as Snapshot)] : []
  return [named('returned', code, true), ...others]
}

/** What a call did to the code that it was given, if it changed it. */
export function codeChangeOf({ hook, args, end }: Call): CodeChange | undefined {
  if (!/^(transform|renderChunk|transformIndexHtml)$/.test(hook)) return undefined
  const before = textOf(args[0])
  const after =
    hook === 'transformIndexHtml' ? textOf(end?.result, 'html') || undefined : textOf(end?.result)
  return before === undefined || after === undefined || before === after
    ? undefined
    : { before, after }
}
