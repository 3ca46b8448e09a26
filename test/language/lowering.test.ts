import { expect, test } from 'vitest';
import { programOf } from '../support/programs';
import { analyse, textAt, tree } from './support';

const DECLARATIONS = 'data T = Node l r | Leaf  macro two = 2  free a, b, c, f, [q]\n';

test.each([
  ['a - b - c * a % b', '((a - b) - ((c * a) % b))'],
  ['a; b; f $ f $ c', '(a ; (b ; (dollar!$ f (dollar!$ f c))))'],
  ['a || b && c == a :: b ++ c + 1', '(a || (b && (c == (:: a (b ++ (c + 1))))))'],
  ['a < b && b < c', '((a < b) && (b < c))'],
  ['(-5, - -5, -a * b, -f a, f -1, -(5))', '(() -5 (neg -5) ((neg a) * b) (neg (@ f a)) (f - 1) -5)'],
  ['((), [], [a, b], (a))', '(() (()) ([]) ([::] a ([::] b ([]))) a)'],
  ['(Node, Node a, Node a b c, (Node a) b, f Leaf)', '(() (Node) (Node a) (@ (Node a b) c) (Node a b) (@ f (Leaf)))'],
  ['\\x y. \\z. x; y', '(\\ x (param y (\\ z (x ; y))))'],
  ['a + f b \\x. x + 1', '(a + (@ (@ f b) (\\ x (x + 1))))'],
  ['if a then b; c else a + 1; b', '((if a (b ; c) (a + 1)) ; b)'],
  ['let g x = x in g', '(let g (param x x) g)'],
  ['let rec g x = g in g', '(let g (rec g (param x g)) g)'],
  ['let Node x _ :: [-1, "s", true] = a in x', '(let (:: (Node x _) (:: -1 (:: "s" (:: true ([]))))) a x)'],
  ['case a of | Leaf => 1 | (x, ()) => case x of 1 => 2 | _ => 3', '(case a (Leaf) 1 (() x (())) (case x 1 2 _ 3))'],
  ['try a handle ^e x => x', '(try! prompt:^e a (param x x))'],
  ['\\^s. alloc ^s := 1 in ^t', '(\\ ^s (alloc! ^s 1 prompt:^t))'],
  ['(reset f a, two, f two, reset \\x. x)', '(() (@ (reset! f) a) (two!) (@ f (two!)) (reset! (\\ x x)))'],
  ['(print, \\print. print, foldl)', '(() builtin:print (\\ print print) foldl/3)'],
  ['mu k. [^p]_0 D. mu_r ^p. ([D] [k] a)', '(mu k (capture prompt:^p D (mu_r prompt:^p (reinstate D (send k a)))))'],
  ['mu ^p. [^p]_0 Leaf', '(mu prompt:^p (capture prompt:^p _ (Leaf)))'],
  ['mu _. [*] mu_0 ^p. [q] 123456789012345678901', '(mu _ (send * (mu_0 prompt:^p (send q 123456789012345678901))))'],
  ['\\k ^k. mu k. [k] mu ^k. [^k] k', '(\\ k (param ^k (mu k (send k (mu ^k (send ^k k))))))'],
])('%s', (source, expected) => expect(tree(programOf(`${DECLARATIONS}reduce ${source}`).term)).toBe(expected));

test('both notations give one term', () => {
  expect(tree(programOf('eval λx.μ₀α̂.[α̂]₀∆.2 ∗ −x ≠ μ_.[Δ][∗]x').term)).toBe(
    tree(programOf('eval \\x. mu_0 ^α. [^α]_0 Δ. 2 * -x != mu _. [Δ] [*] x').term),
  );
});

test.each([
  ['def f x y = \\z. z', 2],
  ['def f = (\\x y. x)', 1],
  ['def f = 1', 0],
  ['def f = -\\x. x', 0],
  ['def f = (\\x. x) 1', 0],
])('the arity of %s is %i', (definition, arity) => expect(programOf(`eval f ${definition}`).term.arity).toBe(arity));

test('a program records its verb, strategy, calculus and expectation', () => {
  expect(programOf('calculus lambda_mu reduce by cps: 1 ==> 2')).toMatchObject({
    verb: 'reduce',
    by: 'cps',
    calculus: 'lambda_mu',
    expected: { kind: 'term', term: { value: 2n } },
  });
  expect(programOf('eval 1 ==> stuck')).toMatchObject({
    by: 'value',
    calculus: 'lambda_mu_hat_0',
    expected: { kind: 'stuck' },
  });
  expect(programOf('typeof 1 ==> "int"').expected).toEqual({ kind: 'type', text: 'int' });
});

test('a program holds what it reaches, and knows what the file hides', () => {
  const { declarations } = programOf('def dollar = 1 def reset = 2 def unused = 3 eval id $ 1 ==> dollar');
  expect([...declarations.values()].map(({ id, library, visible }) => [id, library, visible]).sort()).toEqual([
    ['file:///test.lmu#dollar', false, true],
    ['lmu-library:/data.lmu#id', true, true],
    ['lmu-library:/delimiters.lmu#reset', true, false],
    ['lmu-library:/delimiters.lmu#resetAt', true, true],
    ['lmu-library:/hierarchy.lmu#dollar', true, false],
  ]);
});

function nodesOf(value) {
  if (typeof value !== 'object') return [];
  const own = value.kind && !/^(bind|wildcard|constant|fields|top|static|dynamic)$/.test(value.kind) ? [value] : [];
  // A node that some test has run keeps a cache in `properties`, which is no part of the term.
  const parts = Object.entries(value).flatMap(([key, part]) => (key === 'properties' ? [] : nodesOf(part)));
  return [...own, ...parts];
}

test("every node of the user's has a place, and none of the library's", () => {
  const analysis = analyse(
    '// 𝜆\ndef f x = mu k. [k] (x) + 1\neval try let rec g y = [y] in f handle ^e z => abs (-1)',
  );
  const statement = analysis.statements[1];
  const { term, declarations } = statement.program();
  const texts = (root) => nodesOf(root).map(({ place }) => textAt(analysis.text, analysis.locate(place, statement)));
  expect(texts(declarations.get('file:///project/main.lmu#f').body)).toEqual([
    'x = mu k. [k] (x) + 1',
    'mu k. [k] (x) + 1',
    '[k] (x) + 1',
    '(x) + 1',
    'x',
    '1',
  ]);
  expect(texts(term)).toEqual([
    'try let rec g y = [y] in f handle ^e z => abs (-1)',
    '^e',
    'let rec g y = [y] in f',
    'rec g y = [y]',
    'y = [y]',
    '[y]',
    'y',
    '[y]',
    'f',
    'z => abs (-1)',
    'abs (-1)',
    'abs',
    '-1',
  ]);
  expect(nodesOf(declarations.get('lmu-library:/data.lmu#abs').body).filter(({ place }) => place)).toEqual([]);
});
