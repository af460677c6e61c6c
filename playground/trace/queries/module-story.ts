import type { Call, Trace } from '../trace.ts'
import { addTo, callsAbout, importerOf, moduleOf, questionOf } from './call-index.ts'
import { describeCall, isResolve } from './outcome.ts'

/** The plugins that were asked about one import, in turn. */
export interface ResolveChain {
  specifier: string
  importer?: string
  calls: Call[]
  /** Absent when no observed plugin answered, as when Rust resolves a file in a build. */
  answer?: Call
}

export interface ModuleStory {
  chains: ResolveChain[]
  loads: Call[]
  /** Absent when every plugin passed. */
  loader?: Call
  transforms: Call[]
}

/** A plugin is asked once in a round, so meeting one again marks the end of the round before. */
export function lastRound(calls: Call[]): Call[] {
  let round = new Map<number, Call>()
  for (const call of calls) {
    if (round.has(call.plugin)) round = new Map()
    round.set(call.plugin, call)
  }
  return [...round.values()]
}

/** Whether Vite took an id for a module of its own, and not for an external or a plain file. */
export function isLoadAsked(trace: Trace, id: string): boolean {
  return callsAbout(trace, id).some(({ hook }) => hook === 'load' || hook === 'transform')
}

function belongsTo(call: Call, environment: string): boolean {
  return call.purpose !== 'scan' && (call.environment ?? environment) === environment
}

export function resolveChains(trace: Trace, id: string, environment: string): ResolveChain[] {
  const byQuestion = new Map<string, Call[]>()
  for (const call of trace.calls) {
    if (isResolve(call) && belongsTo(call, environment) && moduleOf(trace, call) === id) {
      addTo(byQuestion, questionOf(call), call)
    }
  }
  return [...byQuestion.values()].map((all) => {
    const calls = lastRound(all)
    const answer = calls.find((call) => describeCall(call).kind === 'acted')
    return { specifier: calls[0].module ?? '', importer: importerOf(calls[0]), calls, answer }
  })
}

/** How a module was last resolved, loaded and transformed. */
export function storyOf(trace: Trace, id: string, environment: string): ModuleStory {
  const calls = callsAbout(trace, id).filter((call) => belongsTo(call, environment))
  const [loads, transforms] = ['load', 'transform'].map((hook) =>
    lastRound(calls.filter((call) => call.hook === hook)),
  )
  const loader = loads.find((call) => describeCall(call).kind !== 'passed')
  return {
    chains: resolveChains(trace, id, environment),
    loads,
    loader,
    transforms: transforms.filter((call) => call.sequence > (loads[0]?.sequence ?? -1)),
  }
}
