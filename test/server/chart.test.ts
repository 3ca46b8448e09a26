import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { present } from '../../src/calculus/algorithms/recursion';
import { chart } from '../../src/calculus/run/chart';
import type { ChartResult } from '../../src/server/protocol/chart';
import { layOut } from '../../src/server/reports/chart/layout';
import { chartSvg } from '../../src/server/reports/chart/svg';
import { lmu } from '../support/cli';
import { sharedEditors } from '../support/lsp';
import { programOf } from '../support/programs';
import { budget } from '../support/running';

const sharedEditor = sharedEditors();
const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const chartOf = (source: string) => chart(programOf(source), 'ascii', budget(10_000));

test.each([
  'reset (forEach (\\n. shift k. n :: k ()) [1, 2, 3]; [])',
  'prompt (forEach (\\n. control k. n :: k ()) [1, 2, 3]; [])',
  'handler ^g (\\_. []) (\\x k. x :: k ()) (forEach (perform ^g) [1, 2, 3])',
])('a generator is a zigzag between two lanes: %s', (term) => {
  const { lines } = layOut(chartOf(`eval ${term}`));
  const thread = String(lines.find(({ attributes }) => attributes.class === 'thread')?.attributes.d);
  expect(thread.match(/M/g)).toHaveLength(1);
  const heights = [...thread.matchAll(/[ML] \d+ (\d+)/g)].map(([, y]) => Number(y));
  const [top, below] = [Math.min(...heights), Math.max(...heights)];
  const turns = heights.filter((y, index) => y !== heights[index - 1]);
  expect(turns).toEqual([top, below, top, below, top, below, top, below, top]);
});

test.each([
  ['reset', 'def pick () = shift k. concatMap k [1, 2, 3]\neval reset [pick () + pick ()]'],
  ['a handler', 'eval handler ^c (\\x. [x]) (\\_ k. concatMap k [1, 2, 3]) (perform ^c () + perform ^c ())'],
])('backtracking under %s is a tree', (_, source) => {
  const made = chartOf(source);
  const { marks, lines } = layOut(made);
  const edges = made.marks.flatMap(({ capture }, index) =>
    capture === undefined ? [] : [{ parent: present(marks[capture]), child: present(marks[index]) }],
  );
  expect(lines.filter(({ attributes }) => attributes.class === 'arrow')).toHaveLength(3 + 9);
  expect(new Set(edges.map(({ child }) => child.y)).size).toBe(2);
  for (const { parent, child } of edges) {
    expect(child.y > parent.y && child.x > parent.x).toBe(true);
    const others = edges.filter((other) => other.parent !== parent && other.parent.y === parent.y);
    expect(others.every((other) => other.child.x < parent.x || other.parent.x > child.x)).toBe(true);
  }
});

test("the user's text stays text", () => {
  const made = chartOf('eval print "</text><script>&"; print "a"');
  const strange = 'a\u0000\u001b\ud800\uffff\u202e]]>"';
  const marks = made.marks.map((mark, index) => (index === 1 ? { ...mark, text: strange } : mark));
  const svg = chartSvg({ ...made, marks, lanes: [{ label: `<i>${strange}`, depth: 0 }] }, `<b>${strange}`).join('\n');
  expect(svg).toContain('prints &#60;/text&#62;&#60;script&#62;&#38;');
  expect(
    svg.replace(/<\/?(svg|title|style|rect|g|text|path|circle)( [\w-]+="[^"<>]*")*\/?>|&#\d+;|\n/g, ''),
  ).not.toMatch(/[<>&\p{Cc}\p{Cs}\uffff\u202e]/u);
});

test('the server draws a chart for the version of the statement that its steps have', async () => {
  const source = 'eval reset (1 + abort 2)';
  const editor = await sharedEditor();
  const { uri, rangeOf } = editor.open(source);
  const params = { uri, range: rangeOf(source), notation: 'ascii' };
  const { version, drawing } = await editor.connection.sendRequest<ChartResult>('lmu/chart', params);
  expect(drawing).toEqual(layOut(chartOf(source)));
  const step = { ...params, level: 'source', width: 80, move: { to: 'end' } };
  expect(await editor.connection.sendRequest('lmu/step', step)).toMatchObject({ version });
});

const drawn = [...read('docs/guides/chart.md').matchAll(/^lmu (trace (\S+):.*) > (\S+)$/gm)];

test('the pictures in the docs are what their commands draw', async () => {
  expect(drawn).toHaveLength(2);
  for (const [, command = '', file = '', image = ''] of drawn) {
    const outcome = await lmu(command.split(' '), { [file]: read(file) });
    expect(outcome).toEqual({ status: 0, stdout: read(image), stderr: '' });
  }
});

test.each([
  ['eval reset ((\\x. x x) (\\x. x x))', 0, 'Only the beginning is drawn: the first 20 steps.'],
  ['typeof 1', 0, 'Only an eval by value or by name has a chart of its run.'],
  ['eval reset (1 / 0)', 1, 'cannot divide 1 by 0'],
])('the command draws %s, and says how it went', async (source, status, message) => {
  const outcome = await lmu(['trace', 'a.lmu:1', '--format', 'svg', '--steps', '20'], { 'a.lmu': source });
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(outcome.stdout).toMatch(/^<svg .*<\/svg>\n$/s);
  expect(outcome.stdout).toContain(message);
});
