import type { Problem } from '../events.ts'
import type { Sequenced, Trace } from '../trace.ts'
import { callsAbout, importerOf } from './call-index.ts'
import { shortId, withoutQuery } from './ids.ts'
import { isResolve } from './outcome.ts'
import { fieldsOf } from './snapshot.ts'

/** The sequence number of the latest event of each kind that can mend a problem, or -1. */
interface Changes {
  edits: number[]
  editByFile: Map<string, number>
  page: number
  /** The latest edit that a page load has followed. */
  reloadedEdit: number
  hotUpdate: number
}

/** Always the same list, so that a view has nothing to redraw. */
const NONE: Sequenced<Problem>[] = []

/** The problems that still stand: each once, errors first, and none that has since been mended. */
export function currentProblems(trace: Trace): Sequenced<Problem>[] {
  if (!trace.problems.length) return NONE
  const changes = findChanges(trace)
  return distinctProblems(trace.problems.filter((problem) => !isMended(trace, problem, changes)))
}

export function distinctProblems<Item extends Problem>(problems: Item[]): Item[] {
  const distinct = new Map<string, Item>()
  for (const problem of problems) {
    const { severity, message, plugin, module, location } = problem
    const key = [severity, message, plugin, module, location?.file, location?.line].join('\n')
    if (!distinct.has(key)) distinct.set(key, problem)
  }
  const rank = (problem: Problem): number => (problem.severity === 'error' ? 0 : 1)
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b))
}

function findChanges(trace: Trace): Changes {
  const changes: Changes = {
    edits: [],
    editByFile: new Map(),
    page: -1,
    reloadedEdit: -1,
    hotUpdate: -1,
  }
  for (const message of trace.messages) {
    if (message.type === 'watch') {
      changes.edits.push(message.sequence)
      changes.editByFile.set(shortId(trace, message.file), message.sequence)
    } else if (message.type === 'page') {
      changes.page = message.sequence
      changes.reloadedEdit = changes.edits.at(-1) ?? -1
    } else if (message.type === 'hmr' && fieldsOf(message.payload).type === 'update') {
      changes.hotUpdate = message.sequence
    }
  }
  return changes
}

// Whatever is still wrong after one of these changes is reported again, as a later problem.
function isMended(trace: Trace, problem: Sequenced<Problem>, changes: Changes): boolean {
  const { sequence, source, location, module } = problem
  if (trace.run?.mode === 'build' && source !== 'page') return false
  if (source === 'config' || source === 'engine') return false
  const edited = [location?.file, module].some(
    (id) => id && (changes.editByFile.get(shortId(trace, withoutQuery(id))) ?? -1) > sequence,
  )
  if (source === 'page') {
    return changes.page > sequence || (changes.hotUpdate > sequence && (edited || !location))
  }
  // Vite keeps no failed result, so a page load meets an error again. It would not repeat a warning.
  const metByPage =
    Boolean(module || location) && sequence > (trace.requests[0]?.sequence ?? sequence)
  if (problem.severity === 'error' && metByPage && changes.reloadedEdit > sequence) return true
  const nextEdit = changes.edits.find((edit) => edit > sequence)
  return edited || (nextEdit !== undefined && ranAgain(trace, problem, nextEdit))
}

function ranAgain(trace: Trace, problem: Problem, after: number): boolean {
  const call = trace.callsById.get(problem.call ?? -1)
  if (call?.module === undefined) return false
  return callsAbout(trace, call.module).some(
    (later) =>
      later.sequence > after &&
      later.end &&
      later.plugin === call.plugin &&
      later.hook === call.hook &&
      later.environment === call.environment &&
      (!isResolve(call) || importerOf(later) === importerOf(call)),
  )
}
