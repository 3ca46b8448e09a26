import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAIN, analyse, workspaceOver } from './support';
import { runs } from '../support/runs';

const SOURCE = 'def a = b\ndef b = 1\ndef c = 2\ndata T = A\neval a\neval c\neval abort A\n';

/** The statements whose fingerprint is new after the edit. */
function rerun(before, after) {
  const workspace = workspaceOver();
  workspace.setText(MAIN, before);
  const old = new Set(workspace.analyse(MAIN).statements.map(({ fingerprint }) => fingerprint));
  workspace.setText(MAIN, after);
  return workspace
    .analyse(MAIN)
    .statements.filter(({ runnable, fingerprint }) => runnable && !old.has(fingerprint))
    .map(({ start, end }) => after.slice(start, end));
}

test.each([
  ['def a', '// moved\n\n/** Doc. */ def a', []],
  ['eval c', 'eval c // note', []],
  ['def c = 2', 'def c = 2 def unrelated = 3', []],
  ['eval c', 'eval c + 1', ['eval c + 1']],
  ['b = 1', 'b = 3', ['eval a']],
  ['b = 1', 'b x = 1', ['eval a']],
  ['def b = 1', '', ['eval a']],
  ['def b = 1', 'def b = 0 def b = 1', ['eval a']],
  ['T = A', 'T = A | B', ['eval abort A']],
  ['def c', 'def resetAt = 1 def c', ['eval abort A']],
  ['def c', 'calculus lambda_mu_tp def c', ['eval a', 'eval c', 'eval abort A']],
])('changing %j to %j runs %j again', (from, to, expected) => {
  expect(rerun(SOURCE, SOURCE.replace(from, to))).toEqual(expected);
});

test('an analysis and its terms are reused', () => {
  const workspace = workspaceOver();
  workspace.setText(MAIN, SOURCE);
  const first = workspace.analyse(MAIN);
  workspace.setText('file:///project/other.lmu', 'eval 1');
  expect(workspace.analyse(MAIN)).toBe(first);
  workspace.setText(MAIN, SOURCE.replace('b = 1', 'b = 2').replace('c = 2', 'c = 3'));
  expect(workspace.analyse(MAIN).statements[5].program().term).toBe(first.statements[5].program().term);
});

test('an analysis stays as it was after later ones have taken over its statements', () => {
  const text = 'def inner x = shift k. x\ndef outer x = inner x\neval reset (outer 1)';
  const needs = (analysis) => analysis.needsOf(analysis.occurrenceAt(text.indexOf('outer')).occurrence);
  const workspace = workspaceOver();
  workspace.setText(MAIN, text);
  const first = workspace.analyse(MAIN);
  workspace.setText(MAIN, text.replace('shift k. x', 'x'));
  workspace.analyse(MAIN);
  expect(needs(first)).not.toEqual([]);
  expect(needs(first)).toEqual(needs(analyse(text)));
});

const summary = ({ problems, statements }) => ({
  problems,
  statements: statements.map((each) => [each.kind, each.start, each.end, each.doc, each.occurrences, each.program()]),
});

test('any run of edits gives what a fresh analysis does', () => {
  const insertions = [
    '',
    ' ',
    '\n',
    'x',
    '"',
    '/*',
    '*/',
    '/** d */',
    '//',
    'def ',
    ' eval ',
    'macro b',
    '\u0302',
    '1',
  ];
  const edit = fc.tuple(fc.nat(150), fc.nat(6), fc.constantFrom(...insertions));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 10 }), (edits) => {
      const workspace = workspaceOver();
      let text = `${SOURCE}/** Doc. */ def d = "eval" eval d /* def */ eval (a, d) eval a eval a`;
      for (const [at, removed, inserted] of [[0, 0, ''], ...edits]) {
        text = text.slice(0, at) + inserted + text.slice(at + removed);
        workspace.setText(MAIN, text);
        expect(summary(workspace.analyse(MAIN))).toEqual(summary(analyse(text)));
      }
    }),
    { seed: 2, numRuns: runs(20, 100) },
  );
});

/** Without what a term has cached of itself. */
const plain = (value) =>
  JSON.stringify(value, (key, part) =>
    key === 'properties' ? undefined : part instanceof Map ? [...part] : typeof part === 'bigint' ? String(part) : part,
  );

test('after statements come and go, all is as in a fresh analysis, and a fingerprint means one program', () => {
  const pool = [
    ...[
      'def a = b + c',
      'def a = 1',
      'def b = a',
      'def b x = x',
      'def b = (',
      'def c = m 1',
      'def c = nowhere',
      'def foldl = 0',
    ],
    ...[
      'macro m t = reset t',
      'macro m t = n t',
      'macro n t = m t',
      'def reset = 2',
      'data T = A | B x',
      'data U = A x',
      'free b',
    ],
    ...[
      'eval a',
      'eval sum [b]',
      'eval ⟨c⟩',
      'eval A',
      'reduce b',
      'eval far',
      'eval m (shift k. 1)',
      'eval shift k. c',
    ],
    ...['import "far.lmu"', 'import "near.lmu"', 'calculus lambda_mu'],
  ];
  const disk = { 'far.lmu': 'import "main.lmu"\ndef far = a', 'near.lmu': 'def far = 2\ndef c = 3' };
  const statement = fc.constantFrom(...pool);
  const edit = fc.tuple(fc.nat(10), fc.nat(1), fc.array(statement, { maxLength: 2 }));
  const blocks = ({ statements }) => statements.map(({ blocked }) => blocked);
  fc.assert(
    fc.property(fc.array(statement, { minLength: 8 }), fc.array(edit, { minLength: 8 }), (lines, edits) => {
      const workspace = workspaceOver(disk);
      const programs = new Map();
      for (const [at, removed, inserted] of [[0, 0, []], ...edits]) {
        lines = lines.toSpliced(at, removed, ...inserted);
        workspace.setText(MAIN, lines.join('\n'));
        const [edited, fresh] = [workspace.analyse(MAIN), analyse(lines.join('\n'), disk)];
        expect(plain([summary(edited), blocks(edited)])).toBe(plain([summary(fresh), blocks(fresh)]));
        for (const each of edited.statements) {
          const { term, declarations } = each.program() ?? {};
          if (!term) continue;
          const program = plain([term, declarations]);
          expect(program).toBe(programs.get(each.fingerprint) ?? program);
          programs.set(each.fingerprint, program);
        }
      }
    }),
    { seed: 3, numRuns: runs(15, 120) },
  );
});
