import fc from 'fast-check';
import { expect, test } from 'vitest';
import { needAsControl } from '../../src/calculus/translations/need-as-control/translation';
import type { Program } from '../../src/calculus/program/program';
import type { Answer } from '../../src/calculus/program/results';
import { trace } from '../../src/calculus/run/trace';
import { type Form, integerTerm, PURE_FORMS, withFunction, withInteger } from '../support/generate';
import { programOf } from '../support/programs';
import { budget, fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(25, 240);

const PREAMBLE = `data Tree = Leaf | Node left value right
def omega = (\\x. x x) (\\x. x x)
def from n = n :: from (n + 1)
def twice f x = f (f x)
`;

const BAD = ['omega', '(1 / 0)', '(error "no")', '(head [])'];

const FORMS: Form[] = [
  ...PURE_FORMS,
  (t) => `(\\a _. a) ${t.term()} ${t.pick(BAD)}`,
  (t) => `fst (${t.term()}, ${t.pick(BAD)})`,
  (t) => `length ([${t.pick(BAD)}] ++ [${t.term()}])`,
  (t) => `head (tail ([${t.pick(BAD)}] ++ id (${t.term()} :: ${t.pick(BAD)}) ++ ${t.pick(BAD)}))`,
  (t) => `sum (take 3 (concatMap (\\n. [n, ${t.term()}]) (from 0)))`,
  (t) => `(\\n. n + n) (id ${t.term()})`,
  (t) => `let p = (id ${t.term()}, ${t.pick(BAD)}) in fst p * fst p`,
  (t) => `let c = Node Leaf (id ${t.term()}) in (\\(Node _ a _) (Node _ b _). a - b) (c Leaf) (c omega)`,
  (t) => {
    const [name, inner] = withInteger(t);
    const subject = `Node (Node ${t.pick(BAD)} ${t.term()} Leaf) ${t.term()} ${t.pick(['Leaf', 'Leaf', '(1 / 0)'])}`;
    const arms = `Node Leaf ${name} _ => 0 | Node (Node _ 1 _) ${name} Leaf => ${t.term(inner)} | Leaf => 1`;
    return `case ${subject} of ${arms} | Node (Node _ ${name} _) _ _ => ${t.term(inner)}`;
  },
  (t) => `if [${t.term()}, 1, ${t.pick(BAD)}] ${t.pick(['==', '!='])} [${t.term()}, 2, 3] then 1 else ${t.term()}`,
  (t) => `if ${t.term()} < 2 ${t.pick(['&&', '||'])} 6 / ${t.term()} > 1 then -${t.term()} else 3`,
  (t) => {
    const [name, inner] = withInteger(t);
    return `${t.pick(['twice @ 1', 'sum (map @ (take 2 (from 0)))']).replace('@', `(\\${name}. ${t.term(inner)})`)}`;
  },
  (t) => {
    const [name, inner] = withFunction(t);
    return `(\\${name}. ${t.term(inner)}) (let m = ${t.term()} in \\n. n + m)`;
  },
  (t) => `let rec go n = if n == 0 then ${t.term()} else 1 + go (n - 1) in go 2`,
  (t) => `let rec xs = ${t.term()} :: xs in head (tail xs)`,
];

const programs = fc
  .tuple(integerTerm(FORMS, 3), fc.constantFrom('n', 'Node Leaf n Leaf', '(n, [n + 1])'))
  .map(([term, shape]) => `let n = ${term} in ${shape}`);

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
