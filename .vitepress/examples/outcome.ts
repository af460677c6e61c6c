import type { Claims } from '../../playground/project/example.ts'
import type { Mode } from '../../playground/project/types.ts'
import type { TraceEvent } from '../../playground/trace/events.ts'
import { createTrace } from '../../playground/trace/trace.ts'

export function assertExpectedOutcome(
  name: string,
  mode: Mode,
  claims: Claims,
  events: TraceEvent[],
): void {
  const trace = createTrace(events)
  const failed = trace.outcome !== 'ready'
  const errors = trace.problems.filter((problem) => problem.severity === 'error')
  const subject = `The example "${name}"`
  if (claims.fails && !failed) {
    throw new Error(`${subject} works in ${mode}, but its example.json says that it fails.`)
  }
  if (!claims.fails && (failed || (errors.length > 0 && claims.error === undefined))) {
    const reasons = errors.map((error) => error.message).join('\n')
    throw new Error(
      `${subject} fails in ${mode}, and its example.json does not say so.\n${reasons}`,
    )
  }
}
