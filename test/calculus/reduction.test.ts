import { describe, expect, test } from 'vitest';
import { reductionGraph } from '../../src/calculus/trace/reduction/graph';
import { Stepper } from '../../src/calculus/run/stepper';
import type { Choice, StepView } from '../../src/calculus/trace/views';
import { programOf, programsOf } from '../support/programs';
import { budget, conformance, evaluated, fastAnswer, traced } from '../support/running';

const FREE = 'free x, f, g, [a]\n';

test.each(['reduction', 'equations'])('conformance/%s.lmu holds', (name) => {
  const programs = programsOf(conformance(name));
  expect(programs.map((program) => fastAnswer(program, 10_000).holds)).toEqual(programs.map(() => true));
});

test('a capture moves out one binder at a time', () => {
  expect(traced(`${FREE}reduce mu_0 ^p. [a] f mu_0 ^q. [^p]_0 D. mu_0 ^p. [D] [^q] x`)).toBe(`
         mu_0 ^p. [a] f mu_0 ^q. [^p]_0 D. mu_0 ^p. [D] [^q] x
pass     mu_0 ^p. [a] f mu k. [^p]_0 D. mu_0 ^p. [D] [k] mu_0 ^q. [^q] x
mu       mu_0 ^p. [a] mu k. [^p]_0 D. mu_0 ^p. [D] [k] f mu_0 ^q. [^q] x
rename   mu_0 ^p. [^p]_0 D. mu_0 ^p. [D] [a] f mu_0 ^q. [^q] x
capture  mu_0 ^p. [a] f mu_0 ^q. [^q] x
return   mu_0 ^p. [a] f x`);
});

test.each([
  ['(\\y. mu _. [a] y) mu a. [a] f x', "mu a'. [a'] (\\y. mu _. [a] y) (f x)"],
  ['\\^p. mu_0 ^q. [^p] x', '\\^p. mu_0 ^q. [^p] x'],
  ['\\^p. mu_0 ^p. [^p] x', '\\^p. x'],
  ['mu_r ^p. [^p]_0 x', 'mu _. [^p]_0 x'],
  ['\\y. y + 2 * 3', '\\y. y + 6'],
  ['prompt (1 + control \\k. k (k 2))', '4'],
  ['sum (map (\\n. n * n) [1, 2, 3])', '14'],
  ['\\xs. map f xs', '\\xs. case xs of [] => [] | x :: rest => f x :: map f rest'],
  ['(newPrompt (), \\_. (newPrompt (), print 1))', '(^p1, \\_. (newPrompt (), print 1))'],
  ['\\ys. head (1 :: ys)', '\\ys. 1'],
  ['(\\y. if y then 1 else (\\z. z z) \\z. z z) (id true)', '1'],
  ['(\\y. y y) \\y. y y', 'limit: no answer after 100 steps'],
])('reduce %s', (term, expected) => {
  expect(evaluated(`${FREE}reduce ${term}`, 100)).toBe(expected);
});

test.each(['lambda_mu_tp', 'lambda_mu_hat'])(
  "in %s, a prompt that is bound to itself goes, which gives Saurin's η",
  (name) => {
    expect(traced(`calculus ${name}\nfree x\nreduce by name: mu a. [^tp] mu ^tp. [a] x`)).toBe(`
         mu a. [^tp] mu ^tp. [a] x
rebind   mu a. [a] x
mu_eta   x`);
  },
);

test('where a capture can count the binders, none goes', () => {
  expect(evaluated(`${FREE}reduce by name: mu k. [^tp] mu ^tp. [k] x`)).toBe('mu k. [^tp] mu ^tp. [k] x');
});

test.each(['reduce alloc ^s := 1 in f x', 'def foldl = 0\nreduce by name: f (handler ^e f g x) (sum [])'])(
  'each source step of %s changes the text',
  (source) => {
    const terms = traced(FREE + source)
      .split('\n')
      .map((line) => line.slice(9));
    expect(terms.filter((term, index) => term === terms[index - 1])).toEqual([]);
  },
);

test('the stepper offers every redex, and follows a choice', () => {
  const view = (step: number, choices: Choice[]) =>
    new Stepper(programOf('reduce (\\y. (1 + 2, y)) 4'), choices).view(
      { level: 'source', notation: 'ascii', width: 80, move: { to: 'step', step } },
      budget(100),
    ) as StepView;
  const { before, redexes = [] } = view(0, []);
  expect(redexes.map(({ start, end, rule }) => [rule, before.text.slice(start, end)])).toEqual([
    ['beta', '(\\y. (1 + 2, y)) 4'],
    ['+', '1 + 2'],
  ]);
  expect([view(1, []).before.text, view(1, [{ step: 0, redex: 1 }]).before.text]).toEqual([
    '(1 + 2, 4)',
    '(\\y. (3, y)) 4',
  ]);
});

describe('a graph', () => {
  function graph(term: string, nodes = 100) {
    const found = reductionGraph(
      programOf(`${FREE}reduce ${term}`),
      { nodes, notation: 'ascii', width: Infinity },
      budget(),
    );
    const flags = (item: object) => Object.entries(item).flatMap(([key, value]) => (value === true ? key : []));
    return [
      ...found.nodes.map((node, id) => [id, node.term.text, ...flags(node)].join(' ')),
      ...found.edges.map((edge) => [`${edge.from}->${edge.to}`, edge.rule, ...flags(edge)].join(' ')),
    ];
  }

  test('merges terms that are equal up to bound names', () => {
    expect(graph('\\u. (\\y. (\\z. z) y) u')).toEqual([
      '0 \\u. (\\y. (\\z. z) y) u standard',
      '1 \\u. (\\z. z) u standard',
      '2 \\u. u normal standard',
      '0->1 beta standard',
      '1->2 beta standard',
    ]);
  });

  test.each([
    ['(\\y. (\\_. 1) (1 :: y)) 2', '(\\_. 1) (1 :: 2)'],
    ['(\\y. [] ++ y) 2', '[] ++ 2'],
    ['by name: reset (\\z. (shift \\c. 1) z)', '\\z. mu k. [^tp]_0 D. 1'],
  ])('of %s has one normal form', (term, normal) => {
    const ends = graph(term).filter((line) => line.includes(' normal'));
    expect(ends.map((line) => line.replace(/^\d+ | normal standard$/g, ''))).toEqual([normal]);
  });

  test('offers η anywhere in a pure λ-term', () => {
    expect(graph('by name: (\\h. h h) \\y. (\\u. u) f y').filter((line) => /^0->/.test(line))).toEqual([
      '0->1 beta standard',
      expect.stringContaining('eta'),
      expect.stringContaining('beta'),
    ]);
  });

  test('shows cycles beside the standard path', () => {
    expect(graph('(\\_. x) \\_. (\\y. y y) \\y. y y')).toEqual([
      '0 (\\_. x) \\_. (\\y. y y) \\y. y y standard',
      '1 x normal standard',
      '0->1 beta standard',
      '0->0 beta cyclic',
    ]);
  });

  test('keeps the standard path within its limit, and says what is left out', () => {
    expect(graph('(1 + 1, 2 + 2)', 3)).toEqual([
      '0 (1 + 1, 2 + 2) standard unfinished',
      '1 (2, 2 + 2) standard',
      '2 (2, 4) normal standard',
      '0->1 + standard',
      '1->2 + standard',
    ]);
  });
});
