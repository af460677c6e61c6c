// What goals ask of a run. An exercise's page logs what it got as `console.log({ name: value })`.
import { dequal } from 'dequal/lite'
import { describeCall } from '../trace/queries/outcome.ts'
import { currentProblems } from '../trace/queries/problems.ts'
import { fieldsOf } from '../trace/queries/snapshot.ts'
import { firstLine } from '../trace/queries/text.ts'
import type { Call, Trace } from '../trace/trace.ts'
import type { Shortfall } from './types.ts'

const LONGEST_QUOTE = 90
const LONGEST_ERROR = 160

export interface Report {
  sequence: number
  values: Record<string, unknown>
}

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** A value as code in a reason. */
export function show(value: unknown): string {
  const json = JSON.stringify(value) ?? 'undefined'
  return `\`${clip(json, LONGEST_QUOTE).replaceAll('`', '\u02cb')}\``
}

export function parseJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? '')
  } catch {
    return undefined
  }
}

export function firstError(trace: Trace): string | undefined {
  const errors = currentProblems(trace).filter(({ severity }) => severity === 'error')
  // When a module fails, the page only knows that its request did.
  const error = errors.find(({ source }) => source !== 'page') ?? errors[0]
  return error && clip(firstLine(error.message), LONGEST_ERROR)
}

/** The objects that the page has logged since it last loaded, or was told to. */
export function reportsOf(trace: Trace): Report[] {
  const load = trace.messages.findLastIndex(
    (message) =>
      message.type === 'page' ||
      (message.type === 'hmr' && fieldsOf(message.payload).type === 'full-reload'),
  )
  return trace.messages.slice(load + 1).flatMap((message) => {
    if (message.type !== 'log' || message.source !== 'page' || message.text[0] !== '{') return []
    const values = parseJson(message.text) as Report['values'] | undefined
    return values ? [{ sequence: message.sequence, values }] : []
  })
}

/** Until the page has run, that something did not happen proves nothing. */
export function pageRuns(trace: Trace): Shortfall {
  const error = firstError(trace)
  if (error) return `There is an error: ${error}`
  return reportsOf(trace).length > 0 ? undefined : 'The page has not run yet.'
}

export function expectEqual(subject: string, actual: unknown, expected: unknown): Shortfall {
  if (dequal(actual, expected)) return undefined
  return `${subject} is ${show(actual)}, not ${show(expected)}.`
}

/** Every report has to agree, so a plugin gains nothing by logging the answer as well. */
export function pageGets(trace: Trace, name: string, expected: unknown): Shortfall {
  const wrong = reportsOf(trace).find(({ values }) => !dequal(values[name], expected))
  return pageRuns(trace) ?? (wrong && expectEqual(`\`${name}\``, wrong.values[name], expected))
}

export function pluginName(trace: Trace, call: Call): string | undefined {
  return trace.plugins.get(call.plugin)?.name
}

/** Calls of a hook in the config's own plugins, made for the page. */
export function ownCalls(trace: Trace, hook: string): Call[] {
  return trace.calls.filter(
    (call) =>
      call.hook === hook && !call.purpose && trace.plugins.get(call.plugin)?.owner === 'reader',
  )
}

/** The latest of those that answered for a module whose id ends so. */
export function ownAnswer(trace: Trace, hook: string, moduleEnd: string): Call | undefined {
  return ownCalls(trace, hook).findLast(
    (call) => call.module?.endsWith(moduleEnd) && describeCall(call).kind === 'acted',
  )
}
