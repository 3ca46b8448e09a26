import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { outOfSteps } from '../../src/calculus/program/budget';
import type { Program } from '../../src/calculus/program/program';
import { asFailure, conclude, type Ending } from '../../src/calculus/runtime/ending';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import { Code } from '../../src/calculus/semantics/compiled/code';
import { initialState, transition } from '../../src/calculus/semantics/machine/step';
import { type Form, integerTerm, LIBRARY_FORMS, LIBRARY_PREAMBLE } from '../support/generate';
import { programOf } from '../support/programs';
import { budget, fastAnswer, machineAnswer, outcomeText } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(80, 400);

/** Forms whose answers are functions and continuations, which the fast evaluator has to read back. */
const ESCAPING_FORMS: Form[] = [
  () => 'shift id',
  () => 'control0 \\k. [k]',
  (t) => `callcc \\k. exit (k, ${t.term()})`,
  (t) => `print (\\_. ${t.term()}); 1`,
  (t) => `let rec z = ${t.term()} in z + z`,
  (t) => `let g = max ${t.term()} in g ${t.term()}`,
  (t) => `let c = Some in case c ${t.term()} of Some y => -y`,
  (t) => `dlet ^d ${t.term()} (ask ^d + pushPrompt (id ^tp) ${t.term()})`,
  (t) => `if ${t.term()} == 1 && ${t.term()} > 0 || false then 1 else 2`,
];

/** Forms that put effects in the parts that patterns, `==`, `++` and printing evaluate by name. */
const DEMANDING_FORMS: Form[] = [
  (t) => `(\\(a, [1]) b. a + b) (${t.term()}, [${t.term()}]) ${t.term()}`,
  (t) => `let f (a, 1) (Some b) = a + b in ${t.pick(['f', 'id f'])} (${t.term()}, ${t.term()}) (Some ${t.term()})`,
  (t) => `let rec f (1 :: _) n = n in ${t.pick(['f', 'id f'])} (id [${t.term()}]) ${t.term()}`,
  (t) => `let (a, (1, b)) = (${t.term()}, id (${t.term()}, 3)) in a + b`,
  (t) => `case (1, 2, 3, ${t.term()}, ${t.term()}) of (_, _, _, 0, _) => 0 | (_, _, _, a, 1) => a + a | _ => 5`,
  (t) => `if [${t.term()}, ${t.term()}] ${t.pick(['==', '!='])} id [${t.term()}, ${t.pick(['1', 'id'])}] then 1 else 2`,
  (t) => `sum (${t.pick(['[]', '[1, 2]', 'id [1]', '(1 :: id [])'])} ++ (${t.term()}; [${t.term()}]))`,
  (t) => `${t.pick(['print', 'id print', 'show'])} (${t.term()}, [Some ${t.term()}] ++ [1]); 1`,
  (t) => `print (${t.term()} :: ${t.pick(['2', 'id 2', '[]'])}); 1`,
  (t) => `let rec xs = ${t.term()} :: xs in nth 2 xs`,
  (t) => `mu k. [*] (${t.term()}, \\x. mu _. [k] x)`,
];

/** The machine alone. A trace leaves out a step if the machine is stuck before it finds the next redex. */
function byTransitions(program: Program, most = Infinity) {
  const evaluation = new Evaluation(program, budget(most), 'ascii');
  let state = initialState(program.term);
  const ending = (result: Ending['result']): Ending => ({ result, effects: state.effects, steps: state.steps });
  const run = (): Ending => {
    try {
      while (state.control.phase !== 'done') {
        const next = transition(state, evaluation);
        if (next.steps > most) throw outOfSteps(most);
        state = next;
      }
      const { value } = state.control;
      return ending(() => value);
    } catch (error) {
      return ending(asFailure(error));
    }
  };
  return conclude(run(), evaluation, { run });
}

const SHAPES = ['@', 'reset @', 'reset (alloc ^s := 0 in @)', '(reset @, [1 + 1, reset @])', '[@, 2]', 'reset (1, @)'];

test('by name too, they agree in answer, output, fault, place and steps', () => {
  const seen = { functions: 0, data: 0, stuck: 0 };
  const terms = integerTerm([...LIBRARY_FORMS, ...ESCAPING_FORMS, ...DEMANDING_FORMS, ...DEMANDING_FORMS], 3);
  fc.assert(
    fc.property(terms, fc.constantFrom(...SHAPES), (term, shape) => {
      const program = programOf(`${LIBRARY_PREAMBLE}eval by name: ${shape.replaceAll('@', () => term)}`);
      const fast = fastAnswer(program, 1500);
      expect(fast).toEqual(byTransitions(program, 1500));
      if (fast.status === 'value') seen[fast.value.includes('\\') ? 'functions' : 'data']++;
      if (fast.status === 'stuck') seen.stuck++;
    }),
    { seed: 7, numRuns: 2 * RUNS, endOnFailure: true },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0.15 * RUNS);
});

test.each([
  'iterate id 1',
  'iterate (\\n. n + n) 1',
  'map (\\n. range 1 n) (range 1 20)',
  'map (\\n. (n, id, Some)) (iterate id 0)',
  'let rec t = (t, t) in t',
  'let rec xs = [1, 2] ++ xs in xs',
  'let rec double n x = if n == 0 then x else double (n - 1) (x, x) in double 60 1',
  '(1, mu k. [k] (2, mu _. [*] mu ^a. [k] iterate id 3))',
  '(print 1, 1 / 0 :: 2)',
  'reset (case (1, [shift id]) of (_, [0]) => 1 | _ => 2)',
  'reset ((1, id 2, 3) == (id 1, shift id, 4))',
  'reset (print [1 + 1, shift id, 2 + 2])',
  'reset (id (\\(a, 1). a) (2, shift id))',
  'reset ([] ++ shift id)',
  'let xs = [1 + 1] ++ [2] in case xs of _ :: _ => \\_. xs',
])('by name, they cut and print %s alike', (term) => {
  const program = programOf(`eval by name: ${term}`);
  expect(fastAnswer(program)).toEqual(byTransitions(program));
});

/** Recursion under `::`, which is compiled to a loop, and unknown functions that are given two arguments at once. */
const LOOPING_FORMS: Form[] = [
  (t) => `sum (map (\\n. if n == 3 then ${t.term()} else n) (range 1 4))`,
  (t) => `length (filter (\\n. n < 3 || ${t.term()} > 1) [1, 2, 3, 4])`,
  (t) => `let rec go n = if n == 0 then ${t.pick(['[]', '[]', '1', 'shift id'])} else n :: go (n - 1) in sum (go 4)`,
  (t) => `let rec go n = if n == 0 then [${t.term()}] else if n == 2 then 0 :: go 1 else n :: go (n - 1) in sum (go 5)`,
  (t) => `let f = id ${t.pick(['max', 'id', '(\\a 1. a)', '(\\1 b. b)', '(\\a. shift id)'])} in f ${t.term()} 1`,
  (t) => `let f = id (\\a b. a - ${t.term()}) in f ${t.term()} 2`,
];

const loopingTerms = integerTerm(
  [...LIBRARY_FORMS, ...ESCAPING_FORMS, ...LOOPING_FORMS, ...LOOPING_FORMS, ...LOOPING_FORMS],
  3,
);

test('they agree where lists are built by loops and calls are joined', () => {
  fc.assert(
    fc.property(loopingTerms, (term) => {
      const program = programOf(`${LIBRARY_PREAMBLE}eval reset (alloc ^s := 0 in try ${term} handle ^e x => x)`);
      expect(fastAnswer(program, 1500)).toEqual(byTransitions(program, 1500));
    }),
    { seed: 8, numRuns: RUNS, endOnFailure: true },
  );
});

test('a run is the same wherever in it the code is compiled again', () => {
  // A turn takes five steps, and the code is replaced after 100,000.
  const burning = 'def burn n = if n == 0 then 0 else burn (n - 1)';
  fc.assert(
    fc.property(loopingTerms, fc.nat(15), (term, early) => {
      const after = (turns: number) => {
        const statement = `eval burn ${String(turns).padStart(5)}; reset (alloc ^s := 0 in ${term})`;
        const answer = fastAnswer(programOf(`${burning}\n${LIBRARY_PREAMBLE}${statement}`), 200_000);
        return { ...answer, steps: answer.steps - 5 * turns };
      };
      const cold = after(0);
      if (cold.status !== 'limit') expect(after(19_999 - early)).toEqual(cold);
    }),
    { seed: 9, numRuns: RUNS / 4, endOnFailure: true },
  );
});

test('definitions that call each other from inside functions are compiled a bounded number of times', () => {
  // It is called for each piece that was compiled in the first 100,000 steps.
  const made = vi.spyOn(Code.prototype, 'forget');
  const program = programOf(`def ping n = if n == 0 then 0 else id (\\m. pong m) (n - 1)
def pong n = id (\\m. ping m) n
eval ping 30000`);
  expect(outcomeText(fastAnswer(program))).toBe('0');
  expect(made.mock.calls.length).toBeLessThan(30);
  made.mockRestore();
});

test('the fast evaluator and the machine agree in answer, output, fault, place and steps', () => {
  let functions = 0;
  fc.assert(
    fc.property(integerTerm([...LIBRARY_FORMS, ...ESCAPING_FORMS], 4), (term) => {
      const program = programOf(`${LIBRARY_PREAMBLE}eval reset (alloc ^s := 0 in try ${term} handle ^e x => x)`);
      const fast = fastAnswer(program, 1500);
      expect(machineAnswer(program, 1500)).toEqual(fast);
      if (fast.status !== 'limit') expect(outcomeText(machineAnswer(program, 1500, 'source'))).toBe(outcomeText(fast));
      if (fast.status === 'value' && fast.value.includes('\\')) functions++;
    }),
    { seed: 5, numRuns: RUNS },
  );
  expect(functions).toBeGreaterThan(0.15 * RUNS);
});

test.each([
  'let a = id 1 in let b = id 2 in (pairing a a 0, pairing a b 0, pairing b a 0, pairing 3 b 0, pairing 4 b)',
  '(twice (twice (twice (\\n. n + 1))) 0, twice (twice id), twice (max 3) 1, twice (min 3) 9, twice Some)',
  'let a = id 1 in let b = id 2 in (from a 0, from b 0, from 5 0, from a)',
  'map id [max 1, max 2, min 1, Some, Right, show, explode, pairing 1, pairing 1 2]',
  '(implode (explode "a😀b"), implode [], explode "", show 12, show (-3), show (0 * -1), "a" ++ id "b")',
  'implode ["a", 1]',
  'explode (id ["a"])',
  'id "a" ++ id ["b"]',
])('they agree on %s, where one λ or builtin is met with several kinds of operand', (term) => {
  const program = programOf(`data Side = Right x
def pairing x y = let unused = 0 in \\z. (x, y, z)
def twice f = let unused = 0 in \\x. f (f x)
def from n = let rec go i = if i >= n then [] else i :: go (i + 1) in go
eval ${term}`);
  expect(fastAnswer(program)).toEqual(machineAnswer(program, 10_000));
});
