import type { Trace } from '../trace.ts'
import { addTo, isVirtual } from './call-index.ts'
import { isViteModule, shortId } from './ids.ts'

export interface GraphNode {
  id: string
  label: string
  virtual: boolean
}

export interface GraphEdge {
  from: string
  to: string
  dynamic: boolean
}

export interface ModuleGraph {
  nodes: GraphNode[]
  edges: GraphEdge[]
}

/** One environment's modules and imports. A module that failed to load is in it too. */
export function moduleGraph(trace: Trace, environment: string, withVite = false): ModuleGraph {
  const isShown = (id: string): boolean => withVite || !isViteModule(id)
  const ids = new Set<string>()
  const edges: GraphEdge[] = []
  for (const { id, imports, dynamicImports = [] } of trace.modules.get(environment)?.values() ??
    []) {
    if (!isShown(id)) continue
    ids.add(id)
    for (const to of new Set([...imports, ...dynamicImports].filter(isShown))) {
      ids.add(to)
      edges.push({ from: id, to, dynamic: !imports.includes(to) })
    }
  }
  for (const call of trace.calls) {
    if (call.environment !== environment || call.purpose || call.module === undefined) continue
    if (
      (call.hook === 'load' || call.hook === 'transform') &&
      !ids.has(call.module) &&
      isShown(call.module)
    ) {
      ids.add(call.module)
    }
  }
  const nodes = [...ids].map((id) => ({
    id,
    label: shortId(trace, id),
    virtual: isVirtual(trace, id),
  }))
  return { nodes, edges }
}

export function moduleEnvironments(trace: Trace): string[] {
  const names = new Set(trace.modules.keys())
  for (const { hook, environment } of trace.calls) {
    if (hook === 'load' && environment) names.add(environment)
  }
  return [...names]
}

/** At most `limit` modules: those fewest imports away from `centre`, in either direction. */
export function neighbourhood(graph: ModuleGraph, centre: string, limit: number): ModuleGraph {
  if (graph.nodes.length <= limit) return graph
  const neighbours = new Map<string, string[]>()
  for (const { from, to } of graph.edges) addTo(neighbours, to, from)
  for (const { from, to } of graph.edges) addTo(neighbours, from, to)
  const kept = new Set([centre])
  for (const id of kept) {
    for (const next of neighbours.get(id) ?? []) if (kept.size < limit) kept.add(next)
  }
  return {
    nodes: graph.nodes.filter(({ id }) => kept.has(id)),
    edges: graph.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  }
}
