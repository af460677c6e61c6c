import type { Call, Trace, TracedRequest } from '../trace.ts'
import { decodeUrl } from './ids.ts'
import { describeCall, isResolve, resolvedId } from './outcome.ts'
import { textOf } from './snapshot.ts'

export interface CallIndex {
  /** Keyed by each call's `module`, so a resolving call is found by its specifier. */
  byModule: Map<string, Call[]>
  /** The call that last answered each question, keyed by `questionOf`. */
  answers: Map<string, Call>
  indexed: number
  running: Call[]
}

// A trace is copied as it grows but keeps its list of calls, so the index can pick up where it was.
const indexes = new WeakMap<Call[], CallIndex>()

export function indexCalls({ calls }: Trace): CallIndex {
  let index = indexes.get(calls)
  if (!index) {
    index = { byModule: new Map(), answers: new Map(), indexed: 0, running: [] }
    indexes.set(calls, index)
  }
  while (index.indexed < calls.length) {
    const call = calls[index.indexed++]
    if (call.module !== undefined) addTo(index.byModule, call.module, call)
    if (isResolve(call)) index.running.push(call)
  }
  if (index.running.length) {
    for (const call of index.running) {
      if (resolvedId(call) !== undefined) index.answers.set(questionOf(call), call)
    }
    index.running = index.running.filter((call) => !call.end)
  }
  return index
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

export function importerOf(call: Call): string | undefined {
  return textOf(call.args[1])
}

/** The same for every plugin that is asked about one import. */
export function questionOf(call: Call): string {
  return `${call.environment}\n${call.purpose}\n${call.module}\n${importerOf(call)}`
}

export function callsAbout(trace: Trace, module: string): Call[] {
  return indexCalls(trace).byModule.get(module) ?? []
}

export function isReaders(trace: Trace, call: Call): boolean {
  return trace.plugins.get(call.plugin)?.owner === 'reader'
}

export function pluginName(trace: Trace, plugin: number): string {
  return trace.plugins.get(plugin)?.name || '(unnamed)'
}

/** The module that a call belongs with: for a resolving call, the one that the import led to. */
export function moduleOf(trace: Trace, call: Call): string | undefined {
  if (!isResolve(call) || call.module === undefined) return call.module
  const answer = indexCalls(trace).answers.get(questionOf(call))
  return resolvedId(call) ?? (answer && resolvedId(answer)) ?? pathOf(trace, call.module, call)
}

/** Where a path points. It places the calls whose answer came from Rust, and so was not seen. */
function pathOf(trace: Trace, specifier: string, call?: Call): string {
  const root = trace.run?.root ?? ''
  if (specifier.startsWith('/@fs/')) return specifier.slice(4)
  if (/^\/(?!@)/.test(specifier)) {
    const isId = specifier.startsWith(`${root}/`) || specifier.includes('/node_modules/', 1)
    return isId ? specifier : root + specifier
  }
  const importer = call && importerOf(call)
  if (!/^\.\.?\//.test(specifier) || !importer?.startsWith('/')) return specifier
  const parts = importer.split('/').slice(0, -1)
  for (const part of specifier.split('/')) {
    if (part === '..') parts.pop()
    else if (part !== '.') parts.push(part)
  }
  return parts.join('/')
}

/** The id that a dev request asks for. */
export function requestedId(trace: Trace, request: TracedRequest): string {
  const specifier = decodeUrl(request.url, trace.config?.base)
  const answer = callsAbout(trace, specifier).findLast(resolvedId)
  return (answer && resolvedId(answer)) ?? pathOf(trace, specifier)
}

/** Marked with `\0`, or supplied by one of the reader's plugins under an id that is no file's. */
export function isVirtual(trace: Trace, id: string): boolean {
  if (id.includes('\0')) return true
  if (id.startsWith(`${trace.run?.root}/`) || id.includes('/node_modules/')) return false
  return callsAbout(trace, id).some(
    (call) => call.hook === 'load' && isReaders(trace, call) && describeCall(call).kind === 'acted',
  )
}
