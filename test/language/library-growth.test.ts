/** The library may gain any name, so a file that has the name already must not notice. */
import { expect, test } from 'vitest';
import { BUILTIN_NAMES } from '../../src/calculus/builtins/builtins';
import { libraryOf } from '../../src/language/workspace/library';
import { lmu } from '../support/cli';
import { fastAnswer, outcomeText, traced } from '../support/running';
import { analyse } from './support';

const declared = [...libraryOf('lambda_mu_hat_0').declared.values()].map(({ name }) => name);
const names = [...new Set([...declared, ...BUILTIN_NAMES])];
const isCapital = (name: string) => /^[A-Z]/.test(name);

/** `NAME` is the library's name, in a file whose last answer is 2. */
const WAYS = [
  'def NAME x = x + 1\neval NAME 1',
  'macro NAME x = x + 1\neval NAME 1',
  'free NAME\nreduce (\\_. 2) NAME',
  'import "one.lmu"\neval NAME 1',
  'import "other.lmu"\nimport "one.lmu"\neval NAME 1',
  'calculus lambda\ndef NAME x = x + 1\neval NAME 1',
];
const AS_DATA = 'data NAME = NAME a b\neval case NAME 1 1 of NAME x y => x + y';
const AS_LOCAL = 'eval let NAME x = x + 1 in NAME 1';

test.each(names)('a file may have its own %s', (name) => {
  const disk = { 'one.lmu': `def ${name} x = x + 1`, 'other.lmu': `def ${name} = 0` };
  for (const way of [...WAYS, isCapital(name) ? AS_DATA : AS_LOCAL]) {
    const { problems, statements } = analyse(way.replaceAll('NAME', name), disk);
    expect([way, problems]).toEqual([way, []]);
    expect(outcomeText(fastAnswer(statements.at(-1).program())), way).toBe('2');
  }
});

/** Translated code uses the others, so the translations have always renamed them. */
const FIRST_RESERVED = 'print show error newPrompt pushPrompt withSubCont pushSubCont length snd'.split(' ');
const kept = names.filter((name) => !isCapital(name) && !FIRST_RESERVED.includes(name));

test.each(kept)('a trace calls the file’s %s by its name', (name) => {
  expect(traced(`def ${name} x = x + 1\neval ${name} 1`)).toMatch(new RegExp(`^\\n +${name} 1\\n${name} +1 \\+ 1\\n`));
});

test.each(['cps', 'translate'])('lmu %s keeps those names, and its file runs', async (command) => {
  const lines = kept.map((name) => `def ${name} x = x + 1\neval ${name} 1 ==> 2\neval by need: ${name} 1 ==> 2\n`);
  const { stdout } = await lmu([command, 'a.lmu'], { 'a.lmu': lines.join('') });
  expect(kept.filter((name) => !stdout.includes(`def ${name} `))).toEqual([]);
  expect(await lmu(['run', 'b.lmu'], { 'b.lmu': stdout })).toMatchObject({ status: 0, stderr: '' });
});

test.each(['cps', 'translate'])('lmu %s tells a builtin from a definition of the same name', async (command) => {
  const term = '(explode 1, letters "ab") ==> (2, ["a", "b"])';
  const { stdout } = await lmu([command, 'a.lmu'], {
    'a.lmu': `import "b.lmu"\ndef explode x = x + 1\neval ${term}\neval by need: ${term}`,
    'b.lmu': 'def letters s = explode s',
  });
  expect(await lmu(['run', 'c.lmu'], { 'c.lmu': stdout })).toMatchObject({ status: 0, stderr: '' });
});
