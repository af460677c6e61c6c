import type { Call, Trace } from '../trace.ts'
import { type Bar, layOutBars } from './bars.ts'
import { pluginName } from './call-index.ts'
import type { TimelineGroup } from './timeline.ts'

export interface TimelineRows {
  /** Each group, followed by its calls unless it is folded. */
  rows: (TimelineGroup | Call)[]
  /** The calls among `rows`, in the order they started. */
  calls: Call[]
  /** Counts the folded calls too. */
  total: number
  barOf(call: Call): Bar
  /** The longest names, so that columns line up in a list that is never all drawn at once. */
  hookLength: number
  pluginLength: number
}

export function listRows(
  trace: Trace,
  groups: TimelineGroup[],
  isFolded: (group: TimelineGroup) => boolean,
): TimelineRows {
  const rows: TimelineRows['rows'] = []
  const calls: Call[] = []
  let total = 0
  let hookLength = 0
  let pluginLength = 0
  for (const group of groups) {
    rows.push(group)
    total += group.calls.length
    if (isFolded(group)) continue
    for (const call of group.calls) {
      rows.push(call)
      calls.push(call)
      hookLength = Math.max(hookLength, call.hook.length)
      pluginLength = Math.max(pluginLength, pluginName(trace, call.plugin).length)
    }
  }
  calls.sort((a, b) => a.sequence - b.sequence)
  return { rows, calls, total, barOf: layOutBars(calls), hookLength, pluginLength }
}
