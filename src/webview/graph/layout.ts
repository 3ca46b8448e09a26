/** Where the nodes, edges and rule names of a graph go. */
import { Graph, layout } from '@dagrejs/dagre';
import type { GraphEdge, GraphNode, ReductionGraph } from '../../server/protocol/graph';

export const METRICS = { font: 13, line: 18, padX: 10, padY: 7, loop: 30, mostLines: 8, mostColumns: 80 } as const;

/** The best ranking takes seconds on a graph with many more. */
const MOST_EDGES_RANKED_BEST = 200;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A line of a node's term, or as much of it as fits. */
export interface Line {
  readonly start: number;
  readonly end: number;
  readonly cut: boolean;
  readonly width: number;
}

/** Its point is its centre. */
export interface PlacedNode extends GraphNode, Point, Size {
  readonly lines: readonly Line[];
}

/** All the edges from one node to another. */
export interface PlacedEdge extends GraphEdge {
  readonly path: string;
  readonly label: Point;
}

export interface Layout extends Size {
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly PlacedEdge[];
}

type Measure = (text: string) => number;

function linesOf(text: string, measure: Measure): Line[] {
  const all = [...text.matchAll(/[^\n]+/g)];
  return all.slice(0, METRICS.mostLines).map(({ index: start, 0: whole }, number) => {
    const shown = [...whole].slice(0, METRICS.mostColumns).join('');
    const cut = shown !== whole || (number === METRICS.mostLines - 1 && all.length > METRICS.mostLines);
    return { start, end: start + shown.length, cut, width: measure(cut ? `${shown}…` : shown) };
  });
}

function bundled(edges: readonly GraphEdge[]): GraphEdge[] {
  const bundles = new Map<string, { edge: GraphEdge; rules: Set<string> }>();
  for (const edge of edges) {
    const key = `${edge.from} ${edge.to}`;
    const known = bundles.get(key);
    bundles.set(key, {
      edge: known?.edge.standard ? known.edge : edge,
      rules: (known?.rules ?? new Set<string>()).add(edge.rule),
    });
  }
  return [...bundles.values()].map(({ edge, rules }) => ({ ...edge, rule: [...rules].join(', ') }));
}

/** From the first point to the last, rounding each corner between. */
function curve(points: readonly Point[]): string {
  const parts = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${x} ${y}`;
    const share = index === points.length - 2 ? 0.8 : 0.5;
    return `Q${x} ${y} ${x + (next.x - x) * share} ${y + (next.y - y) * share}`;
  });
  return parts.join('');
}

function loop({ x, y, width }: PlacedNode, labelWidth: number): { path: string; label: Point } {
  const side = x + width / 2;
  const reach = side + METRICS.loop * 1.2;
  const label = { x: side + METRICS.loop + labelWidth / 2, y };
  return { path: `M${side} ${y - 7}C${reach} ${y - 24} ${reach} ${y + 24} ${side} ${y + 7}`, label };
}

export function layOut(graph: ReductionGraph, measure: Measure): Layout {
  const boxes = graph.nodes.map((node) => {
    const lines = linesOf(node.term.text, measure);
    const width = Math.max(METRICS.line, ...lines.map((line) => line.width)) + 2 * METRICS.padX;
    return { ...node, lines, width, height: lines.length * METRICS.line + 2 * METRICS.padY };
  });
  const bundles = bundled(graph.edges);

  const ranker = bundles.length > MOST_EDGES_RANKED_BEST ? 'longest-path' : 'network-simplex';
  const plan = new Graph().setGraph({ ranker, nodesep: 24, edgesep: 10, ranksep: 44, marginx: 20, marginy: 20 });
  boxes.forEach(({ width, height }, id) => plan.setNode(String(id), { width, height }));
  for (const { from, to, rule, standard } of bundles) {
    const width = measure(rule) + (from === to ? 2 * METRICS.loop : 0);
    plan.setEdge(String(from), String(to), { width, height: 14, labelpos: 'c', weight: standard ? 8 : 1 });
  }
  layout(plan);

  const nodes = boxes.map((box, id) => {
    const { x, y }: Point = plan.node(String(id));
    return { ...box, x, y };
  });
  const edges = bundles.map((edge) => {
    const source = nodes[edge.from];
    if (source && edge.from === edge.to) return { ...edge, ...loop(source, measure(edge.rule)) };
    const { points, x, y }: Point & { points: Point[] } = plan.edge(String(edge.from), String(edge.to));
    return { ...edge, path: curve(points), label: { x, y } };
  });
  const { width, height }: Size = plan.graph();
  const right = edges.reduce((most, { label, rule }) => Math.max(most, label.x + measure(rule)), width);
  return { nodes, edges, width: right, height };
}
