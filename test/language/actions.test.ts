import { expect, test } from 'vitest';
import { applyEdits, expansionAt } from '../../src/language/ide/actions/expand';
import { recordingOf } from '../../src/language/ide/actions/record';
import { CURSOR } from '../support/lsp';
import { conformance, fastAnswer } from '../support/running';
import { analyse } from './support';

const run = (program) => fastAnswer(program, 1_000_000);

function expanded(marked, disk = {}) {
  const [text, start] = [marked.replace(CURSOR, ''), marked.indexOf(CURSOR)];
  const fix = expansionAt(analyse(text, disk), { start, end: start }, 'ascii');
  return fix && applyEdits(text, fix.edits);
}

function recorded(text, given = undefined) {
  const analysis = analyse(text);
  const recording = recordingOf(analysis, analysis.statements.at(-1));
  const fix = recording?.fixFor(given ?? run(recording.program));
  return fix && applyEdits(text, fix.edits);
}

test.each([
  ['eval 1 + 2', 'eval 1 + 2 ==> 3'],
  ['eval 1 + 2 // sum\r\n', 'eval 1 + 2 ==> 3 // sum\r\n'],
  ['eval 1 / 0\n', 'eval 1 / 0 ==> stuck\n'],
  ['eval "==>" ==> /* was */ 4 + 4 // c', 'eval "==>" ==> /* was */ "==>" // c'],
  ['eval [1] ==> stuck', 'eval [1] ==> [1]'],
  ['eval 1 ==>', 'eval 1 ==> 1'],
  ['eval 1 ==> (oops', 'eval 1 ==> 1'],
  ['eval ^a', 'eval ^a ==> ^a'],
  ['eval reset (1 + shift \\k. k)', 'eval reset (1 + shift \\k. k) ==> \\x. reset (1 + x)'],
  ['eval 1 ==> 1', undefined],
  ['eval 1 ==> [2, /* kept */ 3]', undefined],
  ['eval newPrompt ()', undefined],
  ['eval (\\x. x x) (\\x. x x)', undefined],
  ['def twice s = s ++ s\neval let rec f n = if n == 0 then "x" else twice (f (n - 1)) in f 20', undefined],
  ['eval (1 +', undefined],
])('recording %j gives %j', (text, expected) => expect(recorded(text)).toBe(expected));

test('a type is recorded as a string, without what follows `where`', () => {
  const type = { status: 'value', value: 'a -> a where type(^tp) = int' };
  expect(recorded('typeof \\x. x', type)).toBe('typeof \\x. x ==> "a -> a"');
});

test.each([
  ['eval ‸reset (1 + 2)', 'eval resetAt ^tp (1 + 2)'],
  ['eval 1 + ‸resetAt ^a 2', 'eval 1 + mu_0 ^a. [^a] 2'],
  ['eval ‸resetAt ^a 2 + 1', 'eval (mu_0 ^a. [^a] 2) + 1'],
  ['eval (‸resetAt ^a 2) + 1', 'eval (mu_0 ^a. [^a] 2) + 1'],
  ['eval reset (‸reset 1)', 'eval reset (resetAt ^tp 1)'],
  ['eval ‸resetAt (newPrompt ()) 1', 'eval let ^p = newPrompt () in mu_0 ^p. [^p] 1'],
  ['macro two = 1 + 1\neval 3 * ‸two', 'macro two = 1 + 1\neval 3 * (1 + 1)'],
  ['macro m t = \\x. t\ndef f x = ‸m x', "macro m t = \\x. t\ndef f x = \\x'. x"],
  ['def g = 1\nmacro m t = g + t\ndef f g = g * ‸m g', "def g = 1\nmacro m t = g + t\ndef f g' = g' * (g + g')"],
  ['eval \\^tp. ‸reset ^tp', "eval \\^tp'. resetAt ^tp ^tp'"],
  ['def resetAt = 0\neval ‸reset 1', 'def resetAt = 0\neval mu_0 ^tp. [^tp] 1'],
  ['eval ‸try 1 handle ^e x => x', 'eval case mu_0 ^e. [^e] OK 1 of OK v => v | Exn x => x'],
  ['eval ‸alloc ^a := 1 in get ^a', 'eval let s = 1 in (mu_0 ^a. [^a] (\\x s. (x, s)) (get ^a)) s'],
  ['eval (\\y. y) ‸$ 2', 'eval let k = \\y. y in reset (let x = 2 in mu _. [^tp]_0 k x)'],
  ['eval ‸reset 1 /* after */ ==> 1', 'eval resetAt ^tp 1 /* after */ ==> 1'],
  ['eval ‸reset (1 /* inside */ + 2)', undefined],
  ['data T = OK\neval ‸try 1 handle ^e x => x', undefined],
  ['eval ‸reset (1 +', undefined],
  ['eval ‸1', undefined],
])('expanding %j gives %j', (marked, expected) => expect(expanded(marked)).toBe(expected));

test('what an imported macro needs from files out of sight is spelled out, unless it is a constructor', () => {
  const disk = { 'a.lmu': 'import "b.lmu"\nmacro m = one\nmacro c = Box', 'b.lmu': 'def one = 1\ndata B = Box' };
  expect(expanded('import "a.lmu"\neval ‸m', disk)).toBe('import "a.lmu"\neval 1');
  expect(expanded('import "a.lmu"\neval ‸c', disk)).toBeUndefined();
});

test('a long expansion takes the indentation and the line breaks of its file', () => {
  const long = `"${'a'.repeat(110)}"`;
  expect(expanded(`eval\r\n  ‸resetAt ^a ${long}`)).toBe(`eval\r\n  mu_0 ^a.\r\n      [^a] ${long}`);
});

test.each(['effects', 'operators'])('each macro in %s.lmu expands, and every answer stays', (name) => {
  const text = conformance(name);
  const analysis = analyse(text);
  const failures = analysis.statements.flatMap((statement, index) =>
    statement.terms
      .filter(({ term }) => term.kind === 'macro' && statement.kind === 'eval')
      .filter(({ start, end }) => {
        const fix = expansionAt(analysis, { start: statement.start + start, end: statement.start + end }, 'unicode');
        const program = fix && analyse(applyEdits(text, fix.edits)).statements[index].program();
        return !program || run(program).holds !== true;
      })
      .map(({ start, end }) => text.slice(statement.start + start, statement.start + end)),
  );
  expect(failures).toEqual([]);
});
