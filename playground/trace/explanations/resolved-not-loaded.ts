import { callsAbout, isReaders, pluginName, requestedId } from '../queries/call-index.ts'
import { describeCall, resolvedId } from '../queries/outcome.ts'
import { currentProblems } from '../queries/problems.ts'
import { findInSource } from '../queries/source.ts'
import type { Trace } from '../trace.ts'
import type { Explanation, Rule } from './types.ts'

/** A plugin claimed an import, and then nothing supplied the code for the id it chose. */
export const resolvedNotLoaded: Rule = (trace, files) => {
  const explanations = new Map<string, Explanation>()
  for (const call of trace.calls) {
    const id = resolvedId(call)
    if (id === undefined || call.purpose === 'scan' || !isReaders(trace, call)) continue
    if (explanations.has(id) || id.startsWith('/') || wasLoaded(trace, id)) continue
    if (!loadFailed(trace, id)) continue
    const plugin = trace.plugins.get(call.plugin)
    explanations.set(id, {
      rule: 'resolved-not-loaded',
      title: `\`${id}\` was resolved, but never loaded`,
      why: `\`${pluginName(trace, call.plugin)}\` resolved \`${call.module}\` to \`${id}\`. No \`load\` hook returned code for that id, and there is no such file to read instead.`,
      fix: `Return the module's code from \`load\` when its id is exactly \`${id}\`. \`load\` gets what \`resolveId\` returned, not what the import said.`,
      guide: '/guide/troubleshooting#resolved-not-loaded',
      location:
        findInSource(trace, files, plugin, 'load') ?? findInSource(trace, files, plugin, call.hook),
    })
  }
  return [...explanations.values()]
}

/** A `load` that threw or is still running is a different fault. */
function wasLoaded(trace: Trace, id: string): boolean {
  return callsAbout(trace, id).some(
    (call) =>
      call.hook === 'transform' || (call.hook === 'load' && describeCall(call).kind !== 'passed'),
  )
}

function loadFailed(trace: Trace, id: string): boolean {
  const name = id.replace('\0', '')
  return (
    currentProblems(trace).some(({ severity, message }) => severity === 'error' && message.includes(name)) ||
    trace.requests.some(
      (request) => (request.response?.status ?? 0) >= 400 && requestedId(trace, request) === id,
    )
  )
}
