import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILTIN_NAMES } from '../../src/calculus/builtins/builtins';
import { trace } from '../../src/calculus/run/trace';
import { coreRulesOf } from '../../src/calculus/trace/rule-forms';
import { scan } from '../../src/language/syntax/scanner';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf } from '../support/programs';
import { budget } from '../support/running';
import { runs } from '../support/runs';
import { analyse, problemsIn, tree } from './support';

const stepsOf = (source: string) => analyse(source).statements.at(-1)?.program()?.derivation ?? [];
const remarks = (source: string): string[] => analyse(source).problems.map(({ message }) => message);

test('every rule that a trace can name may follow `by`', () => {
  const core = [...coreRulesOf({ verb: 'eval', by: 'need' }), ...coreRulesOf({ verb: 'reduce', by: 'value' })];
  const names = [...core.map(([rule]) => rule), ...BUILTIN_NAMES, ...'$ try alloc :: shift K Ω nonsense'.split(' ')];
  for (const name of names) {
    const steps = stepsOf(`eval 1 --> 2 by ${name} → 3 by ${name} -->* ? by ${name} ==> 4`);
    expect(steps.map(({ rule }) => rule?.name)).toEqual([name, name, name]);
  }
});

test('a rule has one name in both notations', () => {
  const steps = stepsOf(`eval 1 ${[...'βημ∗−≤'].map((rule) => `--> 1 by ${rule}`).join(' ')}`);
  expect(steps.map(({ rule }) => rule?.name)).toEqual(['beta', 'eta', 'mu', '*', '-', '<=']);
});

test('`→` is a step unless it ends a pattern', () => {
  const steps = stepsOf('eval \\x → x → case 1 of 1 → 2 | _ → 3 → try 1 handle ^e x → x → 1 -->-2');
  expect(steps.map(({ term }) => term?.kind)).toEqual(['case', 'macro', 'literal', 'literal']);
  expect(tree(steps.at(-1)?.term)).toBe('-2');
});

test.each([
  ['x--y', 'NAME - - NAME'],
  ['x-- >y', 'NAME - - > NAME'],
  ['x==-y==>z', 'NAME == - NAME ==> NAME'],
  ['\\x->-1', '\\ NAME -> - INT'],
  ['(λx→x)*2', '( \\ NAME -> NAME ) * INT'],
  ['"-->?" // ===', 'STRING COMMENT'],
])('%s has no token of a derivation', (text, kinds) => {
  expect(
    scan(text)
      .map(({ kind }) => kind)
      .join(' '),
  ).toBe(kinds);
});

test('2,000 steps parse, and an error among them has its place', () => {
  const steps = '\n  → let x = 1 in \\y. if x then y else mu k. [k] y by let'.repeat(2000);
  expect(stepsOf(`eval 1${steps}`)).toHaveLength(2000);
  expect(problemsIn(`eval 1${steps}\n  → [1${steps}`)).toEqual(['«[» this `[` is not closed before `→`']);
});

test.each([
  'eval 1 --> let x = 1 in \\y. case y of [] => 1',
  'eval [print 1; 2] --> [(); 2]',
  'eval 1 + (\\x. shift k. k x) 1 --> 1 + shift k. k 1',
  'eval reset (id \\(). 1) --> reset (\\(). shift _. 1)',
])('%s has no remark', (source) => expect(remarks(source)).toEqual([]));

test('the first term keeps its remarks, and a step its slips of spacing', () => {
  expect(remarks('eval let x = 1 in 2 --> 2')).toEqual(['`x` is never used']);
  expect(remarks('eval 1 --> 1\n  -- 1')).toEqual([expect.stringContaining('two minus signs')]);
});

test('a trace, written as a derivation, has only the remarks of its first term', () => {
  const property = fc.property(libraryProgram, fc.constantFrom('source', 'core'), (program, level) => {
    const first = `${LIBRARY_PREAMBLE}eval ${program}`;
    const traced = trace(programOf(first), { level, notation: 'ascii', width: 80 }, budget(30));
    const steps = traced.steps.slice(1).map(({ term, rule }) => `\n  --> ${term.text} by ${rule}`);
    expect(remarks(first)).toEqual(expect.arrayContaining(remarks(first + steps.join(''))));
  });
  fc.assert(property, { seed: 2, numRuns: runs(20, 120) });
});
