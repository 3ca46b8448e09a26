import { expect, test } from 'vitest';
import type { ReductionGraph } from '../../src/calculus/trace/reduction/graph-data';
import { byEachStrategy, graphOf } from '../support/graphs';

const texts = ({ nodes }: ReductionGraph) => nodes.map(({ term }) => term.text);

test.each([
  ['plus two two', 26, 9],
  ['by name: plus two two', 32, 13],
  ['by beta: plus two two', 32, 13],
])('%s has %i terms, and %i when merged', (term, all, merged) => {
  expect([false, true].map((merge) => graphOf(term, merge).nodes.length)).toEqual([all, merged]);
});

test('a definition keeps its name until a step uses its body', () => {
  expect(texts(graphOf('by beta: plus two deux', true)).slice(0, 7)).toEqual([
    'plus two deux',
    '(\\n. \\s z. two s (n s z)) deux',
    '\\s z. two s (deux s z)',
    '\\s z. (\\z. s (s z)) (deux s z)',
    '\\s z. s (s (deux s z))',
    '\\s z. s (s ((\\z. s (s z)) z))',
    '\\s z. s (s (s (s z)))',
  ]);
});

test('a node shows the shortest form that reaches it', () => {
  const graph = graphOf('by beta: (\\y. y) (I x)', true);
  expect(texts(graph)).toEqual(['(\\y. y) (I x)', 'I x', 'x']);
  expect(texts(graphOf('by beta: I ((\\y. y) x)', true))).toEqual(['I ((\\y. y) x)', 'I x', 'x']);
});

test('the limit counts merged nodes', () => {
  const unfinished = (limit: number) => graphOf('plus two two', true, limit).nodes.some((node) => node.unfinished);
  expect([8, 9].map(unfinished)).toEqual([true, false]);
});

const TERMS = ['two', 'deux', 'K I', 'plus two two', 'succ two', 'K x omega', 'omega', 'loop', 'K 1 loop', 'fact 0'];

test.each([
  ...byEachStrategy([...TERMS, 'three * three', 'I three', '\\y. if y then loop else three', '\\x. K x f']),
  'reset (three + shift \\k. k 2)',
  '\\y. if y then (let rec z = three + z in z) else 2',
])('merging keeps the normal forms of %s, and whether it has a cycle', (term) => {
  const facts = ({ nodes, edges, failure }: ReductionGraph) => ({
    complete: !failure && !nodes.some(({ unfinished }) => unfinished),
    normal: nodes.flatMap((node) => (node.normal ? `${node.term.text} ${node.standard}` : [])).sort(),
    cyclic: edges.some(({ cyclic }) => cyclic),
  });
  expect(facts(graphOf(term, true))).toEqual({ ...facts(graphOf(term, false)), complete: true });
});

test('definitions that call each other unfold in steps', () => {
  const { nodes, edges } = graphOf('ping 1', true, 20);
  expect(nodes.some(({ normal }) => normal)).toBe(false);
  expect(edges[0]).toMatchObject({ from: 0, to: 1, rule: 'unfold', standard: true, cyclic: true });
});

test('a definition that stands for a huge term stays folded', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `def d${n + 1} = \\y. y d${n} d${n}`);
  const graph = graphOf('by beta: K x d40', true, 10, ['def d0 = I', ...doubling].join('\n'));
  expect([graph.failure, graph.nodes.find(({ normal }) => normal)?.term.text]).toEqual([undefined, 'x']);
});
