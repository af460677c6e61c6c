import type { Call } from '../trace.ts'

/** Fractions of the whole axis. */
export interface Bar {
  left: number
  width: number
}

/**
 * Lays calls, given in the order they started, on one time axis. Stretches in which none of them
 * ran are cut out: they would dwarf the calls, and overlap is the same without them.
 */
export function layOutBars(calls: Call[]): (call: Call) => Bar {
  const offsets = new Map<Call, number>()
  let idle = 0
  let busyUntil = 0
  for (const call of calls) {
    idle += Math.max(0, call.start - busyUntil)
    busyUntil = Math.max(busyUntil, call.start + (call.end?.duration ?? 0))
    offsets.set(call, call.start - idle)
  }
  const total = busyUntil - idle || 1
  return (call) => {
    const left = Math.min(1, (offsets.get(call) ?? 0) / total)
    return { left, width: Math.min(1 - left, call.end ? call.end.duration / total : 1) }
  }
}
