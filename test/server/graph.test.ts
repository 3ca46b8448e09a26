import { expect, test } from 'vitest';
import type { GraphResult } from '../../src/server/protocol/graph';
import type { StepResult } from '../../src/server/protocol/stepper';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

const STATEMENTS = 'eval 1\nreduce 1\ntypeof 1\nreduce by cps: 1 ==> 1\neval by need: 1';

test.each([
  [true, [0, 1]],
  [false, []],
])('the lines with a Graph lens, when the client has our panels: %s', async (lmuClient, lines) => {
  const lenses = await (await sharedEditor({ options: { lmuClient } })).open(STATEMENTS).lenses();
  expect(lenses.filter(({ command }) => command?.title === 'Graph').map(({ range }) => range.start.line)).toEqual(
    lines,
  );
});

test("an endless graph stops at the panel's most", async () => {
  const editor = await sharedEditor();
  const file = editor.open('def up n = up (n + 1)\nreduce up 0');
  const params = { uri: file.uri, range: file.rangeOf('reduce'), nodes: 1e6, notation: 'ascii' };
  const { graph } = await editor.connection.sendRequest<GraphResult>('lmu/graph', params);
  expect([graph?.nodes.length, graph?.failure]).toEqual([400, undefined]);
});

test.each([
  [undefined, 3],
  [true, 2],
])('terms are merged only on request: %s', async (merge, nodes) => {
  const editor = await sharedEditor();
  const file = editor.open('def one = 1\nreduce one + 2');
  const params = { uri: file.uri, range: file.rangeOf('reduce'), nodes: 50, notation: 'ascii', merge };
  expect((await editor.connection.sendRequest<GraphResult>('lmu/graph', params)).graph?.nodes).toHaveLength(nodes);
});

test('runs with different choices are kept apart', async () => {
  const editor = await sharedEditor();
  const file = editor.open('reduce (1 + 2, 3 + 4)');
  const view = { level: 'source', notation: 'ascii', width: 80, move: { to: 'step', step: 1 } };
  const terms = [];
  for (const choices of [[], [{ step: 0, redex: 1 }], []]) {
    const params = { uri: file.uri, range: file.rangeOf('reduce'), ...view, choices };
    terms.push((await editor.connection.sendRequest<StepResult>('lmu/step', params)).view?.before.text);
  }
  expect(terms).toEqual(['(3, 3 + 4)', '(1 + 2, 7)', '(3, 3 + 4)']);
});
