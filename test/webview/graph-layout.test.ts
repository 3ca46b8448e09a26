import { describe, expect, test } from 'vitest';
import { fitted, opening, type View } from '../../src/webview/graph/fitting';
import type { Layout, PlacedNode, Size } from '../../src/webview/graph/geometry';
import { layOut } from '../../src/webview/graph/layout';
import { byEachStrategy, graphOf } from '../support/graphs';

const TERMS = [
  ...byEachStrategy(['plus two two', 'times two (succ two)', 'K x omega', 'ping 1']),
  'x',
  'fact 2',
  '(1 + 1, 2 + 2, 3 + 3, 4 + 4)',
  'reset (1 + shift \\k. k (k 2))',
];

const FRAMES: Size[] = [
  { width: 600, height: 560 },
  { width: 280, height: 900 },
  { width: 1800, height: 240 },
];

const laidOut = (term: string, merge: boolean): Layout => layOut(graphOf(term, merge, 50), ({ length }) => 8 * length);

function inSight({ x, y, width, height }: PlacedNode, view: View, frame: Size): boolean {
  const within = (origin: number, centre: number, length: number, room: number) =>
    origin + (centre - length / 2) * view.scale >= 0 && origin + (centre + length / 2) * view.scale <= room;
  return within(view.x, x, width, frame.width) && within(view.y, y, height, frame.height);
}

describe.each([true, false])('merged: %s', (merge) => {
  test.each(TERMS)('the standard path of %s is straight, clear and in sight', (term) => {
    const layout = laidOut(term, merge);
    const { nodes, edges } = layout;
    const path = nodes.filter(({ standard }) => standard);
    expect(path.map(({ x }) => x)).toEqual(path.map(() => 0));

    // Only the step that closes a cycle leaves the line.
    const down = edges.filter(({ standard, from, to }) => standard && nodes[from].y < nodes[to].y);
    expect(down).toHaveLength(path.length - 1);
    const across = down.flatMap((edge) => edge.path.match(/[^MLQ ]+/g)?.filter((_, index) => index % 2 === 0) ?? []);
    expect(across.filter((x) => Number(x) !== 0)).toEqual([]);
    expect(edges.filter((edge) => edge.path.includes('NaN'))).toEqual([]);

    const overlap = (a: PlacedNode, b: PlacedNode) =>
      a !== b && Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
    expect(nodes.filter((a) => nodes.some((b) => overlap(a, b)))).toEqual([]);

    for (const frame of FRAMES) {
      expect(path.filter((node) => !inSight(node, opening(layout, frame), frame))).toEqual([]);
      expect(nodes.filter((node) => !inSight(node, fitted(layout, frame), frame))).toEqual([]);
    }
  });
});

test('a small graph opens whole, and a wide one closer up', () => {
  const [small, wide] = [laidOut('plus two two', true), laidOut('by beta: plus two two', false)];
  const frame = { width: 700, height: 700 };
  expect(opening(small, frame)).toEqual(fitted(small, frame));
  expect(opening(wide, frame).scale).toBeGreaterThan(fitted(wide, frame).scale);
});
