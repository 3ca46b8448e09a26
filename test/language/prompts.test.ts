import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integerTerm, LIBRARY_FORMS, LIBRARY_PREAMBLE } from '../support/generate';
import { evaluated } from '../support/running';
import { analyse } from './support';
import { runs } from '../support/runs';

const promptProblems = (text: string) =>
  analyse(text).problems.filter(({ message }) => /nothing (around|here)/.test(message));
const warnings = (text: string) =>
  promptProblems(text).map(({ start, end, message }) => `${text.slice(start, end)}: ${message}`);

describe('a definition needs', () => {
  test.each([
    ['def f x = if x then raise ^e 1 else get ^s', ['^e', '^s']],
    ['def g x = raise ^e x def f x = try g x handle ^e n => put ^s n', ['^s']],
    ['def f x = reset (shift \\k. raise ^e (k x))', ['^e']],
    ['def f x = reset (shift0 \\k. shift0 k)', ['^tp']],
    ['def f ^p x = raise ^p (raise ^q x)', ['^q', 'argument ^p']],
    ['def g p = get p def f x = g ^cell', ['^cell']],
    ['def f xs = map (\\x. map (\\y. perform ^gen y) x) xs', ['^gen']],
    ['def guard h = try h () handle ^e n => n def f x = guard \\_. raise ^e x', []],
    ['def f x = handler ^a id (\\op k. k (perform ^b op)) (perform ^a x)', ['^b']],
    ['def odd n = if n == 0 then abort 0 else f (n - 1) def f n = odd n', ['^tp']],
    ['macro f t = put ^log t', ['^log']],
    ['def f n = let rec go i = if i == 0 then raise ^e 0 else go (i - 1) in try go n handle ^e x => x', []],
    ['def f x = callcc \\k. k (f x)', []],
  ])('%s', (text, expected) => {
    const analysis = analyse(text);
    const { occurrence } = analysis.occurrenceAt(text.search(/(?<=(def|macro) )f /)) ?? expect.unreachable();
    expect(analysis.needsOf(occurrence).map(({ name, parameter }) => (parameter ? `argument ${name}` : name))).toEqual(
      expected,
    );
  });
});

describe('an unbound prompt is a warning', () => {
  const call = (at: string, operator: string, delimiter: string, prompt: string, chain = '') => [
    `${at}: \`${operator}\` needs \`${delimiter}\` around it, and nothing here binds ${prompt}${chain && `: ${chain}`}`,
  ];
  const raising = call('f', 'raise', 'try … handle ^e', '^e', 'f → raise');

  test.each([
    ['def f x = raise ^e x\neval try f 1 handle ^other n => n', raising],
    ['eval 1 + shift id', call('shift', 'shift', 'reset', '^tp')],
    ['eval [mu _. [^a] 1]', ['[^a] 1: nothing around this command binds ^a']],
    ['def f x = put ^s (get ^s + 1); raise ^e x\neval alloc ^s := 0 in f 1', raising],
    ['def f x = if x == 0 then raise ^e x else x\neval sum (range 1 1000000) + f 0', raising],
    ['def g ^p = get ^p\nmacro m t = g ^s + t\neval (m 1)', call('m 1', 'get', 'alloc ^s', '^s', 'm → g → get')],
    ['eval forEach (\\x. perform ^gen x) [1]', call('perform', 'perform', 'handler ^gen', '^gen')],
    ['eval reset (shift0 \\k. shift0 k)', call('shift0', 'shift0', 'reset', '^tp')],
    [
      'eval try reset (try shift \\k. raise ^b 1 handle ^b n => n) handle ^a n => n',
      call('raise', 'raise', 'try … handle ^b', '^b'),
    ],
    [
      'macro fence t = mu_0 ^z. [^z] t\ndef grab h = mu k. [^z]_0 D. h 1\neval grab id',
      call('grab', 'grab', 'fence', '^z'),
    ],
  ])('%s', (text, expected) => {
    expect(warnings(text)).toEqual(expected);
  });

  test.each([
    ['eval (1) + shift (\\k. k 1) ==> 2', 'Wrap in reset', 'eval reset ((1) + shift (\\k. k 1)) ==> 2'],
    ['eval alloc ^count := 0 in get ^cuont', 'Change ^cuont to ^count', 'eval alloc ^count := 0 in get ^count'],
  ])('with a fix: %s', (text, title, fixed) => {
    const fixes = promptProblems(text).flatMap((problem) => problem.fixes ?? []);
    const apply = ({ edits }: (typeof fixes)[number]) =>
      edits.reduceRight((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), text);
    expect(fixes.map((fix) => [fix.title, apply(fix)])).toEqual([[title, fixed]]);
  });
});

describe('there is no warning', () => {
  test.each([
    'eval raise ^e 1 ==> stuck',
    'def f x = if x == 0 then raise ^e x else x\neval f 1 + f (sum [1])',
    'eval reset (abort 1; raise ^e 1)',
    'eval reset (shift (\\k. try k 1 handle ^e n => n) + raise ^e 1)',
    'eval \\x. raise ^e x',
    'eval resetAt (id ^a) (abortAt ^a 1)',
    'eval by name: (\\x. 1) (raise ^e 1)',
    'def loop x = reset (loop x)\neval loop 1; raise ^e 1',
  ])('on %s', (text) => {
    expect(warnings(text)).toEqual([]);
  });

  test.each(['examples', 'bench', 'test/conformance'])('in %s', (folder) => {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.lmu'));
    expect(files).not.toEqual([]);
    expect(files.flatMap((name) => warnings(readFileSync(`${folder}/${name}`, 'utf8')))).toEqual([]);
  });

  test('on a random program unless it does get stuck on that prompt', () => {
    const numRuns = runs(100, 600);
    let warned = 0;
    fc.assert(
      fc.property(integerTerm(LIBRARY_FORMS, 3), (term) => {
        const text = `${LIBRARY_PREAMBLE}eval reset ${term}`;
        const prompt = /binds (\^\w+)/.exec(warnings(text).join())?.[1];
        if (!prompt) return;
        warned++;
        expect(evaluated(text, 10_000)).toContain(`: ${prompt} has no binder`);
      }),
      { seed: 4, numRuns },
    );
    expect(warned).toBeGreaterThan(numRuns / 6);
  });
});
