import type { TraceEvent } from '../../../trace/events.ts'

const TABLE_ROW = /^ +(?:-|[\d.]+m?s) +(?:-|[<\d]+%) .*/gm

function listsOnlyVitesPlugins(text: string): boolean {
  const rows = text.startsWith('[PLUGIN_TIMINGS]') ? text.match(TABLE_ROW) : null
  return rows?.every((row) => / plugin (vite|builtin):/.test(row)) ?? false
}

/**
 * Rolldown warns of a build whose plugins take seconds. When Vite's own take that long here, they
 * were waiting for a download or for WebAssembly, and the reader's machine would show no warning.
 */
export function blamesEngineForSlowness(event: TraceEvent): boolean {
  if (event.type === 'problem') return listsOnlyVitesPlugins(event.problem.message)
  return event.type === 'log' && event.source === 'vite' && listsOnlyVitesPlugins(event.text)
}
