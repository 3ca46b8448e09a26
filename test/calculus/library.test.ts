import { expect, test } from 'vitest';
import { lmu, objects } from '../support/cli';
import { programsOf } from '../support/programs';
import { conformance, evaluated, fastAnswer, machineAnswer } from '../support/running';

const source = conformance('library');
const pure = source.slice(0, source.indexOf('// The first operation'));
const values = pure.replace(/.*==> stuck\n/g, '');
const under = (verb: string, text: string) => text.replace(/^eval/gm, verb);

test.each([
  ['eval by name:', pure],
  ['eval by need:', pure],
  ['reduce', values],
  ['reduce by name:', values],
])('the list and string functions hold under %s', (verb, text) => {
  for (const program of programsOf(under(verb, text))) {
    expect([fastAnswer(program), machineAnswer(program)]).toMatchObject([{ holds: true }, { holds: true }]);
  }
});

test.each([
  ['cps', source],
  ['translate', under('eval by need:', pure)],
])('they hold after lmu %s', async (command, text) => {
  const image = await lmu([command, 'a.lmu'], { 'a.lmu': text });
  const { stdout } = await lmu(['run', '--json', 'b.lmu'], { 'b.lmu': image.stdout });
  expect(objects(stdout).map(({ holds }) => holds)).toEqual(programsOf(text).map(() => true));
});

test.each([
  ['take 2 (drop 3 naturals)', '[3, 4]'],
  ['nth 1 [1 / 0, nth 5 naturals]', '5'],
  ['take 2 (zip naturals (tail naturals))', '[(0, 1), (1, 2)]'],
  ['take 3 (concat (map (\\n. [n, n]) naturals))', '[0, 0, 1]'],
  ['(any (\\n. n > 2) naturals, all (\\n. n < 2) naturals)', '(true, false)'],
  ['lookup 2 (zip naturals (drop 5 naturals))', 'Some 7'],
])('%s is lazy', (term, value) => {
  for (const by of ['name', 'need'])
    expect(evaluated(`def naturals = iterate (\\n. n + 1) 0\neval by ${by}: ${term}`, 10_000)).toBe(value);
});

test.each([
  ['drop', 'int -> [a] -> [a]'],
  ['nth', 'int -> [a] -> a'],
  ['concat', '[[a]] -> [a]'],
  ['zip', '[a] -> [b] -> [(a, b)]'],
  ['zipWith', '(a -> b -> c) -> [a] -> [b] -> [c]'],
  ['iterate', '(a -> a) -> a -> [a]'],
  ['any', '(a -> bool) -> [a] -> bool'],
  ['all', '(a -> bool) -> [a] -> bool'],
  ['lookup', 'a -> [(a, b)] -> Option b'],
])('the type of %s', (name, type) => {
  expect(evaluated(`typeof ${name}`)).toBe(type);
});

test.each([
  ['nth 5 [1]', 'nth needs a list with an element at index 5, counting from 0'],
  ['nth (-1) [1]', 'nth needs an index of 0 or more, not -1'],
  ['drop [1] 2', 'drop needs a list, not 2'],
  ['zip [1] 2', 'zip needs a list, not 2'],
  ['any id [1]', 'any needs true or false, not 1'],
  ['lookup 1 [1]', 'lookup needs a pair, not 1'],
  ['explode [1]', 'explode needs a string, not [1]'],
  ['implode "a"', 'implode needs a list of strings, not "a"'],
  ['implode ["a", 1]', 'implode needs a list of strings, not one with 1'],
  ['perform ^e 1', 'perform needs handler ^e around it'],
  ['explode (doubled 18)', 'limit: explode takes at most 250,000 characters'],
  ['implode [doubled 24, "a"]', 'limit: a string grew beyond 16,777,216 characters'],
])('%s says what is wrong', (term, message) => {
  const doubled = 'def doubled n = if n == 0 then "a" else let s = doubled (n - 1) in s ++ s';
  expect(evaluated(`${doubled}\neval ${term}`)).toContain(message);
});
