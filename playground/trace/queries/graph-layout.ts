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

type Direction = 'LR' | 'TB'

/** A box by its centre, as dagre gives it. */
type Placed = Point & Pick<Box, 'width' | 'height'>

const NODE_HEIGHT = 28
const NODE_PADDING = 26
const CHARACTER_WIDTH = 7.25
const MAX_CHARACTERS = 38
const MARGIN = 14

/** Importers come first: on the left, or at the top when `direction` is `TB`. */
export function layOutGraph({ nodes, edges }: ModuleGraph, direction: Direction): GraphDrawing {
  const graph = new Graph()
  graph.setGraph({ rankdir: direction, nodesep: 12, ranksep: 44, marginx: MARGIN, marginy: MARGIN })
  // Dagre keys plain objects by name and uses the null byte itself, so it gets numbers, not ids.
  const names = new Map(nodes.map(({ id }, index) => [id, String(index)]))
  const nameOf = (id: string): string => names.get(id) ?? ''
  for (const { id, label } of nodes) {
    const characters = Math.min(MAX_CHARACTERS, visible(label).length)
    const width = Math.ceil(characters * CHARACTER_WIDTH) + NODE_PADDING
    graph.setNode(nameOf(id), { width, height: NODE_HEIGHT })
  }
  // Dagre lists a module's imports last first.
  for (const { from, to } of edges.toReversed()) graph.setEdge(nameOf(from), nameOf(to), {})
  if (nodes.length) layout(graph)

  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: nodes.map((node) => {
      const { x, y, width, height } = graph.node(nameOf(node.id))
      return { ...node, left: x - width / 2, top: y - height / 2, width, height }
    }),
    edges: edges.map((edge) => {
      const [from, to] = [nameOf(edge.from), nameOf(edge.to)]
      const { points } = graph.edge(from, to)
      return { ...edge, path: pathBetween(graph.node(from), graph.node(to), points, direction) }
    }),
  }
}

/** An import runs from the far side of one box to the near side of the next. One that leads back keeps dagre's route. */
function pathBetween(from: Placed, to: Placed, route: Point[], direction: Direction): string {
  const [axis, size] = direction === 'LR' ? (['x', 'width'] as const) : (['y', 'height'] as const)
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`
  if (to[axis] <= from[axis]) return `M${route.map(at).join('L')}`
  const points = [
    { ...from, [axis]: from[axis] + from[size] / 2 },
    ...route.slice(2, -2),
    { ...to, [axis]: to[axis] - to[size] / 2 },
  ]
  const curves = points.slice(1).map((end, index) => {
    const start = points[index]
    const middle = (start[axis] + end[axis]) / 2
    return `C${at({ ...start, [axis]: middle })} ${at({ ...end, [axis]: middle })} ${at(end)}`
  })
  return `M${at(points[0])}${curves.join('')}`
}
