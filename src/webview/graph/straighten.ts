/**
 * Puts the standard path on the line x = 0. Dagre's weights and `corePath` only favour a straight path: it still bends
 * where a long edge crosses it. Sliding whole rows sideways keeps the order and the gaps that dagre chose in each.
 */
import type { GraphEdge } from '../../server/protocol/graph';
import type { PlacedNode, Point } from './geometry';

export interface Route extends GraphEdge {
  /** One on the border of each end, and one in every row between. A loop has none. */
  readonly points: readonly Point[];
  readonly label: Point;
}

interface Placement {
  readonly nodes: readonly PlacedNode[];
  readonly routes: readonly Route[];
}

/** Where the line from a node's centre to a point leaves its box. */
function border({ x, y, width, height }: PlacedNode, towards: Point): Point {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(width / 2 / Math.abs(dx), height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share };
}

export function straightened(nodes: readonly PlacedNode[], routes: readonly Route[]): Placement {
  // A step that closes a cycle goes back up, beside the line.
  const descends = ({ points }: Route): boolean => (points[0]?.y ?? 0) < (points.at(-1)?.y ?? 0);
  const path = [
    ...nodes.filter(({ standard }) => standard),
    ...routes.filter((route) => route.standard && descends(route)).flatMap(({ points }) => points.slice(1, -1)),
  ].sort((a, b) => a.y - b.y);
  // Rows that the path does not reach move with its nearest end.
  const slid = <Item extends Point>(item: Item): Item => {
    const onPath = path.find(({ y }) => y >= item.y) ?? path.at(-1);
    return { ...item, x: item.x - (onPath?.x ?? 0) };
  };
  const moved = nodes.map(slid);
  const rerouted = routes.map((route): Route => {
    const between = route.points.slice(1, -1).map(slid);
    const [from, to, first, last] = [moved[route.from], moved[route.to], between[0], between.at(-1)];
    if (!from || !to || !first || !last) return route;
    return { ...route, points: [border(from, first), ...between, border(to, last)], label: slid(route.label) };
  });
  return { nodes: moved, routes: rerouted };
}
