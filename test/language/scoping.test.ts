import { expect, test } from 'vitest';
import { MAIN, analyse, problemsIn, textAt, tree } from './support';

test.each([
  ['eval (\\x. x) x', '«x» `x` is not defined'],
  ['eval let f x = f in 1', '«f» `f` is not defined'],
  ['eval mu k. [*] k', '«k» `k` is a co-variable, not a variable; send it a value with `mu _. [k] …`'],
  ['eval \\k. mu _. [k] 1', '«k» `k` is a variable, not a co-variable; call it as `k …`'],
  ['eval mu k. [D] [k] 1', '«D» the segment variable `D` has no `[^p]_0 D.` around it'],
  ['eval Leaf', '«Leaf» no `data` statement declares the constructor `Leaf`, and no `def` defines it'],
  ['eval \\(Some a b). a', '«Some» `Some` has 1 field, but this pattern gives it 2'],
  ['eval \\(a, [a]). a', '«a» `a` is bound twice in this pattern'],
  ['eval map reset []', '«reset» the macro `reset` needs 1 argument, but has 0 here'],
  ['macro m x = m x', '«m» the macro `m` expands to itself; use `def` for recursion'],
  ['def f = 1 macro f = 2', '«f» `f` is already declared earlier in this file'],
  ['data T = A | A', '«A» `A` is already declared earlier in this file'],
  ['calculus lambda calculus lambda_mu', '«lambda_mu» this file has already chosen its calculus'],
  ['free x eval x', '«x» `x` is declared `free`, and `eval` needs a closed term; use `reduce`'],
  ['free [a] def f = mu _. [a] 1', '«a» `a` is declared `free`, so a `def` cannot use it; make it a parameter'],
])('%s', (source, problem) => expect(problemsIn(source)).toEqual([problem]));

test.each([
  'def a = b def b = a eval a',
  'macro m x = f x def f x = m x eval m 1',
  'def show = 1 data Option = None x eval \\(None y). show',
  'free id, [id] def f = id 1 reduce mu _. [id] id',
  'data T = T eval T',
  'def constructor = 1 eval constructor',
])('%s has no problem', (source) => expect(problemsIn(source)).toEqual([]));

test('only the macros on a cycle are recursive, and their users are blocked', () => {
  const source = 'macro a = b macro b = (a, c) macro c = d macro d = d macro e = a eval e';
  expect(problemsIn(source).map((problem) => problem.slice(0, 3))).toEqual(['«a»', '«b»', '«d»']);
  expect(analyse(source).statements.at(-1).blocked).toBe('this needs `a`, which has an error');
});

test('the uses of a declaration with a syntax error get no errors of their own', () => {
  expect(problemsIn('macro m a b (\ndata T = A x (\neval \\A. m 1')).toEqual([
    '«(» expected `=` after `macro m a b`',
    '«(» unexpected `(` after `data T = A x`',
  ]);
});

test('occurrences know their binders and scopes', () => {
  const {
    text,
    statements: [{ occurrences }],
  } = analyse('def f x = mu k. [^p]_0 D. \\x. mu ^p. [D] [k] (x, f, show)');
  expect(
    occurrences.map(({ name, namespace, scope, binder, declaration, builtin, delimits }) => [
      name,
      namespace,
      scope ? textAt(text, scope).slice(0, 6) : (binder?.start ?? declaration ?? builtin ?? delimits),
    ]),
  ).toEqual([
    ['f', 'variable', `${MAIN}#f`],
    ['x', 'variable', 'mu k. '],
    ['k', 'covariable', '[^p]_0'],
    ['^p', 'prompt', undefined],
    ['D', 'segment', '\\x. mu'],
    ['x', 'variable', 'mu ^p.'],
    ['^p', 'prompt', true],
    ['D', 'segment', 23],
    ['k', 'covariable', 13],
    ['x', 'variable', 27],
    ['f', 'variable', `${MAIN}#f`],
    ['show', 'variable', true],
  ]);
});

test('a name leads to its declaration and documentation', () => {
  const analysis = analyse('/** One.\r\n * Two. */\r\ndef f x = x // note\neval (f, show, Some)');
  const at = (word) => analysis.declarationOf(analysis.occurrenceAt(analysis.text.lastIndexOf(word)).occurrence);
  expect(at('f')).toEqual({
    kind: 'def',
    name: 'f',
    source: 'def f x = x',
    doc: 'One.\nTwo.',
    location: { uri: MAIN, start: 26, end: 27 },
  });
  expect(at('show')).toEqual({
    kind: 'builtin',
    name: 'show',
    source: 'show v',
    doc: 'The printed form of `v`, as a string.',
  });
  const { location, source } = at('Some');
  expect([source, textAt(analysis.textOf(location.uri), location)]).toEqual([
    'data Option = None | Some value',
    'Some',
  ]);
});

test('an operator or keyword gives its term when that is closed', () => {
  const analysis = analyse('def bad = nope\ndef f x = x - abs (1 + 2 * 3) + (let y = 1 in y) + (bad / 2)');
  const at = (word) => analysis.subtermAt(analysis.text.indexOf(word));
  expect(['+', '*', 'let', 'in ', '-', '/'].map((word) => at(word) && textAt(analysis.text, at(word)))).toEqual([
    '1 + 2 * 3',
    '2 * 3',
    'let y = 1 in y',
    'let y = 1 in y',
    undefined,
    undefined,
  ]);
  expect(textAt(analysis.text, at('+').locate(at('+').program.term.right.place))).toBe('2 * 3');
});

test('a selection runs if it reads as a closed term', () => {
  const analysis = analyse('def x = 5 eval by need: \\x. x + abs 1 + 2 * 3');
  const select = (part) => {
    const start = analysis.text.lastIndexOf(part);
    return analysis.subtermIn({ start, end: start + part.length });
  };
  const { term, by, declarations } = select('abs 1 + 2').program;
  expect([tree(term), by, [...declarations.keys()]]).toEqual([
    '((@ abs/1 1) + 2)',
    'need',
    ['lmu-library:/data.lmu#abs'],
  ]);
  expect(select('x + abs 1')).toEqual({ refusal: '`x` is bound outside the selection' });
  expect(select('2 *')).toEqual({ refusal: 'expected a term after `*`' });
  expect(select('need: ')).toEqual({ refusal: 'unexpected `:` after `need`' });
  expect(select('')).toEqual({ refusal: 'expected a term' });
});

test('an error inside `data` or `free` loses none of its later names', () => {
  const source = 'free x y, "z" [k]\ndata T = A 1 | B n\nreduce mu _. [k] (x, y, A, B)';
  expect(problemsIn(source)).toEqual(['«y» unexpected `y` after `x`', '«1» unexpected `1` after `data T = A`']);
});
