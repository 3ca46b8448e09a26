import { expect, test } from 'vitest';
import { linkTo, visit } from './harness';
import { serverInBrowser } from './server';

const OMEGA = 'eval (\\x. x x) (\\x. x x)';

test('an endless program leaves the page and its other statements working, and Stop and an edit end its run', async () => {
  const visitor = await visit(linkTo(`${OMEGA}\neval 1 + 1`));
  expect(await visitor.page.evaluate(() => typeof SharedArrayBuffer)).toBe('undefined');
  await visitor.answers().toEqual([expect.stringContaining('Run allows more'), '⇒ 2']);
  const output = visitor.page.getByRole('log');

  await visitor.button('Run all').click();
  await visitor.button('Stop').click();
  await output.getByText('Stopped.').waitFor();

  await visitor.button('Run').first().click();
  await visitor.button('Stop').waitFor();
  await visitor.replaceText('eval 6 * 7');
  await visitor.answers().toEqual(['⇒ 42']);
  await visitor.button('Run all').click();
  await output.getByText('42').waitFor();
});

const LONG = 'def long n s = if n == 0 then s else long (n - 1) (s ++ s)';

const EXPLODING = [
  'let rec f n = 1 + f n in f 0',
  'let rec f xs = f (xs ++ xs) in f [1]',
  'let rec f xs = f ((xs, xs, xs, \\_. xs) :: xs) in f []',
  'let rec f n xs = f (n + 1) (n :: xs) in let rec big n k = if k == 0 then n else big (n * n) (k - 1) in f (big 2 20) []',
  'let rec f n = reset (1 + shift k. k (k (f n))) in f 0',
  'let rec f xs = f (explode "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz" :: xs) in f []',
].map((term) => `eval ${term}`);

test.each([
  ...EXPLODING,
  ...['t == s ++ "b"', '[t] == [s ++ "b"]', 't > s ++ "b"'].flatMap((test) =>
    ['eval', 'free y\nreduce'].map(
      (verb) =>
        `${LONG}\ndef f s l = let t = s ++ "a" in if ${test} then l else f s (t :: l)\n${verb} f (long 22 "λx") ${verb === 'eval' ? '[]' : '[y]'}`,
    ),
  ),
  'eval by need: let rec f n = f (n + 1) in f 0',
  'reduce by name: (\\x. x x x) (\\x. x x x)',
  'free y\nreduce let rec f xs = f (xs ++ xs) in f [y]',
])('Run refuses %s before it can fill the memory', async (text) => {
  const server = await serverInBrowser();
  expect(await server.run(await server.open(text))).toContain('the 1 GB that a statement may allocate in a browser');
  expect(await server.run(await server.open('eval 1 + 1'))).toContain('⇒ 2');
});
