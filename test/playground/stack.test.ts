/** A worker's stack holds some thousands of calls, so nothing may recurse on the size of a program. */
import { expect, test, vi } from 'vitest';
import { serverInBrowser } from './server';

const DEPTH = 1000;
const around = (before: string, inside: string, after = '') => before.repeat(DEPTH) + inside + after.repeat(DEPTH);
const numbers = Array.from({ length: 10_000 }, (_, index) => index + 1);

const PROGRAMS = [
  ['parentheses', `eval ${around('(', '1', ')')}`, '1'],
  ['sums', `eval ${around('(1 + ', '0', ')')}`, '1000'],
  ['calls', `eval ${around('id (', '1', ')')}`, '1'],
  ['calls to the left', `eval ${around('(', 'id', ' id)')} 1`, '1'],
  ['lets', `eval let x = 0 in ${around('let x = x + 1 in ', 'x')}`, '1000'],
  ['lets in values', `eval ${around('let x = ', '1', ' in x')}`, '1'],
  ['λs', `def f = ${around('\\x. ', '7')}\neval f${' 0'.repeat(DEPTH)}`, '7'],
  ['ifs', `eval ${around('if false then 0 else ', '1')}`, '1'],
  ['cases', `eval ${around('case 1 of x => ', 'x')}`, '1'],
  ['resets', `eval ${around('⟨1 + ', 'shift k. k 0', '⟩')}`, '1000'],
  ['μs', `eval ${around('mu k. [k] ', '1')}`, '1'],
  ['commands', `eval mu k. ${around('(', '[k] 1', ')')}`, '1'],
  ['handlers', `eval ${around('try ', 'raise ^e 1', ' handle ^e x => x')}`, '1'],
  ['lists', `eval length ${around('[', '', ']')}`, '1'],
  ['a pattern', `eval let ${around('[', 'x', ']')} = ${around('[', '1', ']')} in x`, '1'],
  ['a parameter', `def f ${around('(1, ', 'x', ')')} = x\neval f ${around('(1, ', '2', ')')}`, '2'],
  ['a macro', `macro m x = ${around('id (', 'x', ')')}\neval m 1`, '1'],
  ['a name in parentheses', `eval let rec ${around('(', 'f', ')')} x = x in f 1`, '1'],
  ['a term by need', `eval by need: ${around('(1 + ', '0', ')')}`, '1000'],
  ['a term by name', `eval by name: ${around('id (', '1', ')')}`, '1'],
  ['a reduction', `reduce ${around('(\\x. x) (', '1', ')')}`, '1'],
  ['a type', `typeof ${around('id (', '1', ')')}`, 'int'],
  ['a derivation', `eval ${around('id (', '1', ')')} -->* 1`, 'holds'],
  ['a list of 10,000', `eval sum [${numbers.join(', ')}]`, '50005000'],
  ['a list of 10,000 terms', `eval let x = 1 in sum [${numbers.map(() => 'x').join(', ')}]`, '10000'],
  ['a sum of 10,000', `eval ${numbers.join(' + ')}`, '50005000'],
  ['recursion a million deep', 'def f n = if n == 0 then 0 else 1 + f (n - 1)\neval f 1000000', '1000000'],
  ['recursion by need', 'eval by need: foldr (\\a b. a + b) 0 (range 1 1000000)', '500000500000'],
];

test('deep and long programs run, and every feature answers on them', async () => {
  const server = await serverInBrowser();
  for (const [name, text, answer] of PROGRAMS) {
    const uri = await server.open(`${text}\n`);
    expect.soft((await server.run(uri)).slice(-200), name).toMatch(new RegExp(`(⇒|:|step) ${answer}\\b`));
    const line = text.split('\n').length - 1;
    const position = { line, character: Math.floor(text.length / 2) };
    const range = { start: position, end: position };
    const about = { textDocument: { uri }, position, range, context: { diagnostics: [] }, options: { tabSize: 2 } };
    const features = 'semanticTokens/full foldingRange documentSymbol completion hover codeAction formatting';
    for (const feature of features.split(' ')) await server.request(`textDocument/${feature}`, about);
    const move = { to: 'step', step: 1 };
    const step = await server.request('lmu/step', { uri, range, level: 'source', notation: 'ascii', width: 60, move });
    if (name !== 'a type') expect.soft(step.view?.step ?? step, name).toBeTypeOf('number');
    await expect.soft(server.heard('lmu/answers'), name).resolves.toBeDefined();
  }
});

test('a mistake deep inside is still found, and nesting beyond the limit is refused', async () => {
  const server = await serverInBrowser();
  const problems = async (text: string) => {
    const uri = await server.open(text);
    const reports = async () =>
      (await server.heard('textDocument/publishDiagnostics')).filter((each) => each.uri === uri);
    const [{ diagnostics }] = await vi.waitUntil(async () => reports().then((all) => all.length > 0 && all), 60_000);
    return diagnostics.map(({ message, range }) => `${range.start.character}: ${message}`);
  };
  expect(await problems(`eval ${around('(', '1 +', ')')}`)).toEqual(['1008: expected a term after `+`']);
  expect(await problems(`eval ${around('(', '1')}`)).toEqual(['1004: this `(` is never closed']);
  expect(await problems(`eval ${around('(', '1 # 2 +', ')')}`)).toEqual([expect.stringMatching(/^1007: .*`#`/)]);
  expect(await problems(`eval ${around('let _ = 1 in ', 'y')}`)).toEqual([expect.stringMatching(/^13005: `y` is not/)]);
  expect(await problems(`eval ${around('(((', '1', ')))')}`)).toEqual([expect.stringContaining('more than 2500 deep')]);
});
