import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { trace } from '../../src/calculus/run/trace';
import { integerTerm } from '../support/generate';
import type { Form } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { budget, fastAnswer, traced } from '../support/running';
import { runs } from '../support/runs';

const ending = (result: ReturnType<typeof fastAnswer>) => (result.status === 'value' ? result.value : result.status);

/** The steps of `eval term`, each checked to give the statement's answer and the rest of its output. */
function stepsOf(term: string, preamble = '', strategy = ''): string[] {
  const statement = (text: string) => `eval ${strategy} ${text}\n`;
  const options = { level: 'source', notation: 'ascii', width: Infinity } as const;
  const { steps, answer } = trace(programOf(`${preamble}\n${statement(term)}`), options, budget(400));
  const texts = steps.map((step) => step.term.text);
  const pasted = programsOf(`${preamble}\n${texts.map(statement).join('')}`).map((program) => fastAnswer(program));
  expect(pasted.map(ending)).toEqual(texts.map(() => ending(answer)));
  for (const { output } of pasted) expect(output).toEqual(answer.output.slice(answer.output.length - output.length));
  return texts;
}

describe('layers', () => {
  const HELPERS = /Contexts|underResets|\$|mu|reset /;
  const NAMES = /\b(underResets|popContexts|pushContexts|saveContexts|shiftN|resetN|hierarchy)\b/g;

  test('shiftN passes the lower levels, as in §9.3', () => {
    expect(traced('eval hierarchy 2 (resetN 2 (10 + resetN 1 (1 + shiftN 2 k. k 0)))')).toBe(String.raw`
          hierarchy 2 (resetN 2 (10 + resetN 1 (1 + shiftN 2 k. k 0)))
shiftN    hierarchy 2 (resetN 2 ((\x. resetN 2 (10 + resetN 1 (1 + x))) 0))
beta      hierarchy 2 (resetN 2 (resetN 2 (10 + resetN 1 (1 + 0))))
+         hierarchy 2 (resetN 2 (resetN 2 (10 + resetN 1 1)))
resetN    hierarchy 2 (resetN 2 (resetN 2 (10 + 1)))
+         hierarchy 2 (resetN 2 (resetN 2 11))
resetN    hierarchy 2 (resetN 2 11)
resetN    hierarchy 2 11
hierarchy 11`);
  });

  test.each([
    'hierarchy 1 (resetN 1 (1 + shiftN 1 \\k. k 2))',
    'hierarchy 1 (1 + shiftN 1 \\k. k 2)',
    'hierarchy (1 + 1) (resetN (3 - 1) (print 1; 1 + shiftN 1 \\k. print 2; k (k 2)))',
    'alloc ^a := 0 in hierarchy 1 (resetN 1 (try shiftN 1 (\\k. k (get ^a)) + raise ^e 2 handle ^e x => x))',
  ])("a user's copy traces as the library's: %s", (term) => {
    const library = readFileSync(new URL('../../library/hierarchy.lmu', import.meta.url), 'utf8');
    const renamed = (text: string) => text.replaceAll(NAMES, '$1Mine');
    const steps = stepsOf(term);
    expect(steps.join('\n')).not.toMatch(HELPERS);
    expect(stepsOf(renamed(term), renamed(library))).toEqual(steps.map(renamed));
  });

  test('any nesting reads back and names no helper', () => {
    const forms: Form[] = [
      (t) => `${t.term()} + ${t.term()}`,
      (t) => `resetN ${t.pick([1, 2, 3])} ${t.term()}`,
      (t) => `shiftN ${t.pick([1, 2, 3])} \\k. ${t.pick(['', 'k', '1 + k', 'k 1 + k'])} ${t.term()}`,
      (t) => `if ${t.term()} == 1 then ${t.term()} else ${t.term()}`,
    ];
    const property = fc.property(integerTerm(forms, 4), (term) => {
      expect(stepsOf(`hierarchy 3 ${term}`).join('\n')).not.toMatch(HELPERS);
    });
    fc.assert(property, { seed: 1, numRuns: runs(6, 60) });
  });

  test.each([
    'hierarchy 1 (resetN 1 (1 + shiftN 1 \\k. k))',
    'hierarchy 1 (1 + resetN 1 (10 + shift0 \\k. 5))',
    'hierarchy 1 (1 + resetN 1 (10 + shift \\k. k (k 5)))',
    'hierarchy 1 (1 + resetN 1 2 + control \\k. k (k 5))',
    'hierarchy 1 (try resetN 1 (raise ^e 1) handle ^e x => x)',
    'hierarchy 1 (resetN 1 (1 / 0))',
  ])('where the encoding matters, the steps still read back: %s', (term) => {
    stepsOf(term);
  });
});

describe('continuations with no delimiter', () => {
  const GRAB = 'def grab ^p h = mu k. [^p]_0 D. h \\x. mu_r ^p. [D] [k] x';

  test.each([
    'prompt (1 + control \\k. 2 * k (k 2))',
    'prompt0 (prompt0 (control0 (\\k. 1 + k 1) + control0 \\j. 2 * j 2))',
    'pushPrompt ^p (1 + withSubCont ^p \\k. 2 * pushSubCont k 3)',
    'alloc ^a := 1 in resetAt ^p (try grab ^p (\\k. 1 + k 1) + get ^a + raise ^e 1 handle ^e x => x)',
  ])('show no mu_r in %s', (term) => {
    expect(stepsOf(term, GRAB).join('\n')).not.toContain('mu');
  });

  test.each([
    'prompt (1 + control \\k. k)',
    'prompt (1 + control \\k. print k; 1)',
    'prompt (control (\\k. 10 * k 1) + mu _. [^tp] 2)',
    'prompt (control (\\k. 10 * k 1) + callcc \\c. reset (c 2))',
  ])('keep it in %s, which can tell', (term) => {
    expect(stepsOf(term).join('\n')).toContain('mu_r');
  });
});

describe('operators that compute', () => {
  const OPERATORS = String.raw`
    def incr ^a = mu k. [^a]_0 D. \s. (mu_0 ^a. [D] [k] ()) (s + 1)
    def modify ^a f = mu k. [^a]_0 D. \s. (mu_0 ^a. [D] [k] ()) (f s)
    def pop ^a = mu k. [^a]_0 D. \s. case s of [] => (mu_0 ^a. [D] [k] 0) [] | x :: r => (mu_0 ^a. [D] [k] x) r
    def when ^a test = mu k. [^a]_0 D. \s. if test s then (mu_0 ^a. [D] [k] 1) (max s 5) else (mu_0 ^a. [D] [k] 0) s
    def check n = if n < 0 then mu _. [^e] Exn (abs n) else n
    def twice ^e n = mu k. [^e]_0 D. \on. on (n * 2) \x. (mu_0 ^e. [D] [k] x + 1) on`;

  test.each([
    'alloc ^a := 1 in try incr ^a; incr ^a; check (0 - get ^a) handle ^e x => incr ^a; x',
    'alloc ^a := [1] in reset (modify ^a (\\s. 2 :: s); shift \\k. k (pop ^a))',
    'alloc ^a := 1 in alloc ^b := 2 in (incr ^b; when ^a (\\s. s > 0) + get ^b)',
    'alloc ^a := 1 in handler ^e id (\\n k. incr ^a; k n) (try twice ^e 1 handle ^x _ => 0)',
  ])('leave the macros around them folded: %s', (term) => {
    expect(stepsOf(term, OPERATORS).join('\n')).not.toContain('mu');
  });

  test('a new content that prints waits for its turn', () => {
    stepsOf('alloc ^a := 1 in modify ^a (\\s. print s; 2); print 5; get ^a', OPERATORS);
  });
});

describe('by need', () => {
  const STREAMS = 'def ones = 1 :: ones\ndef fibs = 0 :: 1 :: zipWith (\\a b. a + b) fibs (tail fibs)';

  test('a recursive definition keeps its name', () => {
    expect(traced(`${STREAMS}\neval by need: case ones of x :: _ => x`)).toBe(`
         case ones of x :: _ => x
ones     case 1 :: ones of x :: _ => x
build    let a = ones in case 1 :: a of x :: _ => x
case     1`);
  });

  test.each([
    'take 2 ones',
    'take 4 fibs',
    'sum (take 2 (iterate (\\n. n + 1) 0))',
    'let rec xs = 1 :: map (\\n. n + 1) xs in take 3 xs',
    'let cycle n = (let rec xs = n :: xs in xs) in take 2 (cycle (1 + 1))',
  ])('the lets are flat, and a recursive value is written once: %s', (term) => {
    for (const step of stepsOf(term, STREAMS, 'by need:').slice(2)) {
      expect(step.replace(/let cycle n = .*? in xs in/, '')).not.toMatch(/= let |let rec.*let rec/);
    }
  });
});
