import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Stepper } from '../../src/calculus/run/stepper';
import { trace } from '../../src/calculus/run/trace';
import { traceLines } from '../../src/calculus/trace/text';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf } from '../support/programs';
import { budget, evaluated, outcomeText } from '../support/running';
import { runs } from '../support/runs';

const WALK = 'def walk t = forEach (\\n. shift \\k. n :: k ()) t\neval reset (walk [1, 2, 3]; [])';
const DEEP = 'def f n = 1 + f (n / 2)\n';

const traceOf = (source: string, options = {}, steps = 3000) =>
  trace(programOf(source), { level: 'outline', notation: 'ascii', width: Infinity, ...options }, budget(steps));
const rules = (source: string) =>
  traceOf(source)
    .steps.map(({ rule }) => rule)
    .slice(1)
    .join(', ');
const text = (source: string, options = {}, steps?: number) =>
  traceLines(traceOf(source, { shortened: true, ...options }, steps), { numbered: false }).map((line) => line.text);

test('a generator is its captures and resumptions, with each continuation named', () => {
  expect(`\n${text(WALK.replace(', 3', '')).join('\n')}`).toBe(String.raw`
         reset (walk [1, 2]; [])
4 steps  reset ((shift (\k. 1 :: k ()); forEach (\n. shift \k. n :: k ()) [2]); [])
shift    reset (1 :: k₁ ())
           where k₁ = \x. reset ((x; forEach (\n. shift \k. n :: k ()) [2]); [])
beta     reset (1 :: reset (((); forEach (\n. shift \k. n :: k ()) [2]); []))
4 steps  reset (1 :: reset ((shift (\k. 2 :: k ()); forEach (\n. shift \k. n :: k ()) []); []))
shift    reset (1 :: reset (2 :: k₂ ()))
           where k₂ = \x. reset ((x; forEach (\n. shift \k. n :: k ()) []); [])
beta     reset (1 :: reset (2 :: reset (((); forEach (\n. shift \k. n :: k ()) []); [])))
7 steps  [1, 2]`);
  expect(traceOf(WALK).answer.steps).toBe(10);
});

test.each([
  ['eval sum (range 1 3)', expect.stringMatching(/^\d+ steps$/)],
  ['eval reset (reset (1 + 2))', '3 steps'],
  ['eval 1 + 2 + 3; print 1; 2 * 3', '3 steps, print, 2 steps'],
  ['eval try 1 + 1 + raise ^e 1 handle ^e n => n + 1 + 1', '+, raise, 2 steps'],
  ['eval by need: (\\x. print (x + 1 + 1)) 1', '3 steps, print'],
  ['eval hierarchy 1 (resetN 1 (1 + shiftN 1 \\k. k 2))', 'shiftN, beta, 4 steps'],
  ['eval 1 + 1 + 1 + true', '2 steps'],
])('%s is outlined as %s', (source, expected) => expect(rules(source)).toEqual(expected));

test('a long λ that stays is named once, by a name that the program does not have', () => {
  const lines = text('eval let f₁ = 0 in forEach (\\x. print (x + x * x + x * x * x + 1 + 2 + 3)) [1, 2]').join('\n');
  expect(lines.match(/where \S+/g)).toEqual(['where f₂']);
});

test('an endless loop without control still takes steps, so a limit ends it', () => {
  const { steps, answer } = traceOf('eval (\\x. x x) \\x. x x', {}, 1);
  expect([steps.map(({ rule }) => rule), answer.status]).toEqual([['', '20,000 steps'], 'limit']);
});

test('every step of an outline is a step of source, and pastes back', () => {
  fc.assert(
    fc.property(libraryProgram, (term) => {
      const source = `${LIBRARY_PREAMBLE}eval ${term}`;
      const [outline, whole] = [traceOf(source), traceOf(source, { level: 'source' })];
      fc.pre(whole.answer.status !== 'limit');
      expect(outcomeText(outline.answer)).toBe(outcomeText(whole.answer));
      expect(outline.steps.at(-1)?.source?.step).toBe(whole.answer.steps);
      for (const { term, source: within } of outline.steps) {
        expect(term.text).toBe(whole.steps[within?.step ?? -1].term.text);
        if (whole.answer.status === 'value')
          expect(evaluated(`${LIBRARY_PREAMBLE}eval ${term.text}`)).toBe(whole.answer.value);
      }
      expect(text(source).length).toBe(outline.steps.length);
    }),
    { seed: 13, numRuns: runs(8, 100) },
  );
});

test('the stepper names a continuation alike in any order, and opens a step at source', () => {
  const view = (stepper: Stepper, move, level = 'outline') =>
    stepper.view({ level, notation: 'ascii', width: 200, move }, budget());
  const stepper = new Stepper(programOf(WALK));
  expect(view(stepper, { to: 'step', step: 8 }).before.text).toMatch(/k₃ \(\).*\n *where k₃ = /);
  expect(view(stepper, { to: 'step', step: 2 }).before.text).toMatch(/k₁ \(\).*\n *where k₁ = /);
  expect(view(stepper, { to: 'step', step: 3 })).toMatchObject({ rule: '4 steps', sourceStep: 7, standsFor: 4 });
  expect(view(stepper, { to: 'samePlace', level: 'outline', step: 3 }, 'source').step).toBe(7);
  expect(view(stepper, { to: 'samePlace', level: 'source', step: 9 }).step).toBe(3);
});

test.each([
  ['eval', 'source'],
  ['eval', 'core'],
  ['eval', 'machine'],
  ['eval by name:', 'source'],
  ['eval by need:', 'source'],
  ['reduce', 'source'],
])('as text, the lines of %s at %s do not grow with the context', (verb, level) => {
  const source = `def f n = 1 + f n\n${verb} f 1`;
  const longest = (steps: number) =>
    Math.max(
      ...text(source, { level }, steps)
        .slice(-50)
        .map((line) => line.length),
    );
  expect(longest(1200)).toBe(longest(600));
});

test.each([
  ['def spin n = spin (n + 1)\neval by name: spin 0', 'source'],
  ['def grow n = n :: grow (n + 1)\neval by need: length (grow 0)', 'source'],
  ['eval ⟨forEach (\\n. shift k. n :: k ()) (range 1 300); []⟩', 'outline'],
])('nor do those of %j, where it is the data that is large', (source, level) => {
  const lines = text(source, { level }, 800);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(1500);
});

test('the stepper marks the captured context and the result in an outline too', () => {
  const request = { level: 'outline', notation: 'ascii', width: 200, move: { to: 'step', step: 0 } };
  const { before, after } = new Stepper(programOf('eval 1 + callcc (\\k. 10 + k 5)')).view(request, budget());
  const marks = [before, after].flatMap(({ text, marks }) =>
    marks.map(({ role, start, end }) => `${role} ${text.slice(start, end)}`),
  );
  expect(marks).toEqual(['captured 1 + callcc \\k. 10 + k 5', 'redex callcc \\k. 10 + k 5', 'result 10 + k₁ 5']);
});

test('a shortened context keeps the binder that the step reaches, and cuts no macro in two', () => {
  const lines = text(`def g n = if n == 0 then shift k. 0 else 1 + g (n - 1)\neval 2 * ⟨g 40⟩`, { level: 'source' });
  expect(lines.findLast((line) => line.includes('+ shift k. 0'))).toMatch(/⟨1 \+ /);
  const nested = text('def h n = try h n handle ^e x => x\neval h 0', { level: 'source' }, 40).at(-1);
  expect(nested).toMatch(/^h +… \(try /);
  expect(nested).not.toMatch(/mu|OK/);
  expect(traceOf(`${DEEP}eval f 1`, { level: 'source' }, 200).steps.at(-1)?.term.text).not.toContain('…');
});

test('a continuation that holds a huge shared value is named without walking it', () => {
  const source =
    'def big n = if n == 0 then id else let t = big (n - 1) in (t, t)\neval ⟨let t = big 60 in (shift k. 1 + k 0) + (\\_. 1) t⟩';
  expect(text(source).join('\n')).toMatch(/^shift +⟨1 \+ k₁ 0⟩\n +where k₁ = /m);
});
