import fc from 'fast-check';
import { expect, test } from 'vitest';
import { needAsControl } from '../../src/calculus/translations/need-as-control/translation';
import type { Program } from '../../src/calculus/program/program';
import type { Answer } from '../../src/calculus/program/results';
import { trace } from '../../src/calculus/run/trace';
import { PREAMBLE, programs } from './lazy-programs';
import { programOf } from '../support/programs';
import { budget, fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(25, 240);

const outcome = (answer: Answer) => (answer.status === 'value' ? answer.value : answer.status);

function translated(program: Program) {
  const result = needAsControl(program, { notation: 'ascii', width: 100 }, budget());
  return 'text' in result ? fastAnswer(programOf(result.text), 5_000_000) : expect.unreachable(result.refusal);
}

const betas = (program: Program) =>
  trace(program, { level: 'core', notation: 'ascii', width: Infinity }, budget()).steps.filter(
    ({ rule }) => rule === 'beta',
  ).length;

test('name, need, the storeless machine and the translation agree, and need does no more β', () => {
  const seen = { ended: 0, shared: 0, skipped: 0, stuck: 0 };
  const agree = (term: string) => {
    const need = programOf(`${PREAMBLE}eval by need: ${term}`);
    const name: Program = { ...need, by: 'name' };
    const expected = outcome(fastAnswer(name, 600));
    if (expected === 'limit') return;
    const answers = [fastAnswer(need, 100_000), machineAnswer(need, 100_000), translated(need)];
    expect(answers.map(outcome)).toEqual([expected, expected, expected]);
    const saved = betas(name) - betas(need);
    expect(saved).toBeGreaterThanOrEqual(0);

    seen.ended++;
    if (saved > 0) seen.shared++;
    if (expected === 'stuck') seen.stuck++;
    else if (fastAnswer({ ...need, by: 'value' }, 10_000).status !== 'value') seen.skipped++;
  };
  fc.assert(fc.property(programs, agree), { seed: 6, numRuns: RUNS, endOnFailure: true });
  expect(seen.ended).toBeGreaterThan(0.75 * RUNS);
  expect(seen.shared).toBeGreaterThan(RUNS / 3);
  expect(seen.skipped).toBeGreaterThan(RUNS / 3);
  expect(seen.stuck).toBeGreaterThan(RUNS / 60);
});

test.each([
  ['let rec x = x + 1 in x', 'stuck'],
  ['reset 1', 'stuck'],
  ['1 :: 2', 'stuck'],
  ['head (1 :: 2)', '1'],
  ['head ([1] ++ 2)', '1'],
  ['[1] ++ 2', 'stuck'],
  ['[] ++ "b"', 'stuck'],
  ['(1 :: "a") ++ "b"', 'stuck'],
  ['take 2 (([1] ++ 2 :: 1 / 0) ++ 1 / 0)', '[1, 2]'],
  ['case [1] ++ id [2] of _ :: rest => show rest', '"[2]"'],
  ['"a" ++ show [1 + 1]', '"a[2]"'],
  ['[id] == [id]', 'stuck'],
  ['(1, 1 / 0) == (1, 2, 3)', 'false'],
  ['case 1 / 0 of _ => 1', 'stuck'],
  ['let _ = 1 / 0 in 1', '1'],
  ['(\\(a, b) c. c) 1; 2', 'stuck'],
  ['case (^a, 1) of (^p, 2) => 0 | (_, ^p) => 1 | (^p, _) => ^p', '^a'],
  ['let p = newPrompt (1 / 0) in (p == p, p == newPrompt ())', '(true, false)'],
  ['let rec p = (snd p, 1) in p', '(1, 1)'],
  ['let x = print [1 + 1] in x; x; 3', '3'],
  ['let var = 1 in let v = 2 in case [var] of [0] => 0 | answer => (var, v, answer)', '(1, 2, [1])'],
])('by need and translated, %s gives %s', (term, expected) => {
  const program = programOf(`eval by need: ${term}`);
  const answers = [fastAnswer(program), machineAnswer(program), translated(program)];
  expect(answers.map(outcome)).toEqual([expected, expected, expected]);
  expect(answers.map(({ output }) => output)).toEqual(answers.map(() => (term.includes('print') ? ['[2]'] : [])));
});
