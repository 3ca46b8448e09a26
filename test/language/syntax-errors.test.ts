import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, problemsIn } from './support';

// Each line is a source, then its only problem.
const cases = readFileSync('test/language/syntax-errors.txt', 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => [line.slice(0, line.indexOf('«')).trim(), line.slice(line.indexOf('«'))]);

test.each(cases)('%s', (source, problem) => expect(problemsIn(source)).toEqual([problem]));

test('a statement keyword used as a name is reported as that', () => {
  const reserved = '«data» `data` is a reserved word, so it cannot be a name';
  expect(problemsIn('def f data = length data')).toEqual([reserved, reserved]);
  expect(problemsIn('def f x = id data')).toEqual([reserved]);
});

test('a syntax error is the only problem of its statement, and stops no other', () => {
  const source = 'def f x = (nope + ) ) 1.5\neval 1\neval f 1\neval 2 /* open';
  expect(problemsIn(source)).toEqual([
    '«)» expected a term after `+`',
    '«/*» this comment is never closed; end it with `*/`',
  ]);
  expect(
    analyse(source)
      .statements.filter(({ runnable }) => runnable)
      .map((each) => [each.blocked, !!each.program()]),
  ).toEqual([
    [undefined, true],
    ['this needs `f`, which has an error', false],
    [undefined, true],
  ]);
});

test('a half-typed statement keeps its names', () => {
  const [{ occurrences }] = analyse('def f x = mu k. [k] map (\\y. x + ').statements;
  expect(occurrences.map(({ name, role }) => `${name} ${role}`)).toEqual([
    'f binder',
    'x binder',
    'k binder',
    'k use',
    'map use',
    'y binder',
    'x use',
  ]);
});

test.each(['', ' \r\n', '\ufeff// nothing'])('%j has no statements and no problems', (source) => {
  expect(analyse(source)).toMatchObject({ statements: [], problems: [] });
});

test('mutated programs get problems inside the text, and never an internal failure', () => {
  const lines = ['basics', 'calculus', 'effects', 'reduction'].flatMap((name) =>
    readFileSync(`test/conformance/${name}.lmu`, 'utf8').split('\n'),
  );
  const insertions = ['', ...'()[],\\.=|"', ' in ', ' let ', ' mu ', ' - ', '::', ' A '];
  const edit = fc.tuple(fc.constantFrom(...lines), fc.nat(90), fc.nat(12), fc.constantFrom(...insertions));
  fc.assert(
    fc.property(edit, ([line, at, removed, inserted]) => {
      const source = line.slice(0, at) + inserted + line.slice(at + removed);
      const analysis = analyse(source);
      for (const { start, end, message } of analysis.problems) {
        expect(0 <= start && start < end && end <= source.length).toBe(true);
        expect(message).not.toMatch(/too deeply|undefined|expected `[A-Z]\w+`|^$/);
      }
      for (const statement of analysis.statements) {
        if (statement.runnable) expect(statement.program() === undefined).toBe(statement.blocked !== undefined);
      }
      analysis.subtermAt(at);
      analysis.subtermIn({ start: at, end: at + removed });
    }),
    { seed: 1, numRuns: 600 },
  );
});
