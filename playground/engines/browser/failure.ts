import type { Problem, TraceEvent } from '../../trace/events.ts'

/** Ends a run for a reason of the engine's own. */
export function failureEvents(message: string, remedy?: Problem['remedy']): TraceEvent[] {
  return [
    { type: 'problem', problem: { severity: 'error', source: 'engine', message, remedy } },
    { type: 'failed' },
  ]
}
