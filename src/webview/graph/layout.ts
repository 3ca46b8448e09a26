/** Where the nodes, edges and rule names of a graph go. */
import { Graph, layout } from '@dagrejs/dagre';
import type { GraphEdge, ReductionGraph } from '../../server/protocol/graph';
import { type Layout, type Line, METRICS, type PlacedNode, type Point, type Size } from './geometry';
import { type Route, straightened } from './straighten';

/** The best ranking takes seconds on a graph with many more. */
const MOST_EDGES_RANKED_BEST = 200;

const MARGIN = 20;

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
  const plan = new Graph().setGraph({ ranker, nodesep: 24, edgesep: 10, ranksep: 36, marginy: MARGIN });
  boxes.forEach(({ width, height }, id) => plan.setNode(String(id), { width, height }));
  for (const { from, to, rule, standard } of bundles) {
    const width = measure(rule) + (from === to ? 2 * METRICS.loop : 0);
    plan.setEdge(String(from), String(to), { width, height: 14, labelpos: 'c', weight: standard ? 8 : 1 });
  }
  layout(plan);

  const placed = boxes.map((box, id): PlacedNode => {
    const { x, y }: Point = plan.node(String(id));
    return { ...box, x, y };
  });
  const routed = bundles.map((edge): Route => {
    if (edge.from === edge.to) return { ...edge, points: [], label: { x: 0, y: 0 } };
    const { points, x, y }: Point & { points: Point[] } = plan.edge(String(edge.from), String(edge.to));
    return { ...edge, points, label: { x, y } };
  });
  const { nodes, routes } = straightened(placed, routed);
  const edges = routes.map(({ points, ...edge }) => {
    const source = nodes[edge.from];
    return {
      ...edge,
      ...(source && edge.from === edge.to ? loop(source, measure(edge.rule)) : { path: curve(points) }),
    };
  });

  const sides = [
    ...nodes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]),
    ...edges.flatMap(({ label, rule }) => [label.x - measure(rule) / 2, label.x + measure(rule) / 2]),
    ...routes.flatMap(({ points }) => points.map(({ x }) => x)),
  ];
  const left = sides.reduce((least, x) => Math.min(least, x), 0) - MARGIN;
  const right = sides.reduce((most, x) => Math.max(most, x), 0) + MARGIN;
  const { height }: Size = plan.graph();
  return { nodes, edges, left, width: right - left, height };
}
