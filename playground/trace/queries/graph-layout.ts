import { Graph, layout, type Point } from '@dagrejs/dagre'
import type { GraphEdge, GraphNode, ModuleGraph } from './module-graph.ts'
import { visible } from './text.ts'

export interface Box {
  left: number
  top: number
  width: number
  height: number
}

export interface GraphDrawing {
  width: number
  height: number
  nodes: (GraphNode & Box)[]
  /** `path` is an SVG path. */
  edges: (GraphEdge & { path: string })[]
}

const NODE_HEIGHT = 28
const NODE_PADDING = 26
const CHARACTER_WIDTH = 7.25
const MAX_CHARACTERS = 38
const MARGIN = 14

/** Importers come first: on the left, or at the top when `direction` is `TB`. */
export function layOutGraph({ nodes, edges }: ModuleGraph, direction: 'LR' | 'TB'): GraphDrawing {
  const graph = new Graph()
  graph.setGraph({ rankdir: direction, nodesep: 12, ranksep: 36, marginx: MARGIN, marginy: MARGIN })
  // Dagre keys plain objects by name and uses the null byte itself, so it gets numbers, not ids.
  const names = new Map(nodes.map(({ id }, index) => [id, String(index)]))
  const nameOf = (id: string): string => names.get(id) ?? ''
  for (const { id, label } of nodes) {
    const characters = Math.min(MAX_CHARACTERS, visible(label).length)
    const width = Math.ceil(characters * CHARACTER_WIDTH) + NODE_PADDING
    graph.setNode(nameOf(id), { width, height: NODE_HEIGHT })
  }
  for (const { from, to } of edges) graph.setEdge(nameOf(from), nameOf(to), {})
  if (nodes.length) layout(graph)

  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: nodes.map((node) => {
      const { x, y, width, height } = graph.node(nameOf(node.id))
      return { ...node, left: x - width / 2, top: y - height / 2, width, height }
    }),
    edges: edges.map((edge) => ({
      ...edge,
      path: curveThrough(graph.edge(nameOf(edge.from), nameOf(edge.to)).points),
    })),
  }
}

/** Uses each inner point as a control point, which rounds the corners. */
function curveThrough(points: Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`
  const curves = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2]
    const isLast = index === points.length - 3
    return `Q${at(point)} ${at(isLast ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`
  })
  return `M${at(points[0])}${curves.join('') || `L${at(points[1])}`}`
}
