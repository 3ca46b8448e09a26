import { expect, test } from 'vitest';
import { render } from '../../src/calculus/printing/layout';
import { Syntax } from '../../src/calculus/printing/syntax';
import { substituteVariable } from '../../src/calculus/terms/substitution';
import { programOf } from '../support/programs';

const open = (text: string) => programOf(`free x, x', y, [k]\nreduce ${text}`).term;

test.each([
  ['\\x. y', 'x', "\\x'. x"],
  ['\\x. x', 'x', '\\x. x'],
  ['\\z. y', 'x', '\\z. x'],
  ['\\y. y', 'x', '\\y. y'],
  ["\\x. (x', y, x)", 'x', "\\x''. (x', x, x'')"],
  ["\\x. \\x'. (x, y)", 'x', "\\x'. \\x''. (x', x)"],
  ['case y of (x, z) => y | x => x', 'x', "case x of (x', z) => x | x => x"],
  ['mu k. [k] y', '\\_. mu _. [k] 1', "mu k'. [k'] \\_. mu _. [k] 1"],
  ['\\k. y', '\\_. mu _. [k] 1', '\\k. \\_. mu _. [k] 1'],
])('%s with %s for y is %s', (term, value, expected) => {
  const result = substituteVariable(open(term), 'y', open(value));
  expect(render(new Syntax('ascii').term(result), Infinity, 1000).text).toBe(expected);
});
