import path from 'node:path'
import type { TraceEvent } from '../../trace/events.ts'
import { OUR_MODULES } from './workspace.ts'

export const PORTABLE_ROOT = '/project'
const DEFAULT_PORTS = { dev: 5173, build: 4173 }

/** Rewrites a run as if the project were at `/project`, with its packages installed inside it. */
export function makePortable(events: TraceEvent[], modules: string = OUR_MODULES): TraceEvent[] {
  const run = events.find((event) => event.type === 'run')
  if (!run || run.root === PORTABLE_ROOT) return events
  const url = events.find((event) => event.type === 'ready')?.url
  const folder = path.dirname(run.root)
  const installed = `${PORTABLE_ROOT}/node_modules`
  const replacements = [
    [`/@fs${modules}`, '/node_modules'],
    [path.relative(run.root, modules), 'node_modules'],
    [modules, installed],
    [run.root, PORTABLE_ROOT],
    [path.join(folder, 'node_modules'), installed],
    [folder, '/hookscope'],
    ...(url ? [[new URL(url).host, `localhost:${DEFAULT_PORTS[run.mode]}`]] : []),
  ]
  let json = JSON.stringify(events)
  for (const [from, to] of replacements)
    json = json.replaceAll(JSON.stringify(from).slice(1, -1), to)
  return JSON.parse(json) as TraceEvent[]
}
