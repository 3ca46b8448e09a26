import { expect, test } from 'vitest';
import { BUILTIN_NAMES, BUILTINS, builtinTerm } from '../../src/calculus/builtins/builtins';
import { UNLIMITED } from '../../src/calculus/program/budget';
import { capabilitiesOf } from '../../src/calculus/program/capabilities';
import type { Program } from '../../src/calculus/program/program';
import { answer } from '../../src/calculus/run/run';
import { trace } from '../../src/calculus/run/trace';
import { apply, lambda, literal, variable } from '../../src/calculus/terms/build';
import { reductionGraph } from '../../src/calculus/trace/reduction/graph';

const term = apply(lambda('x', variable('x')), literal(1n));
const base = { calculus: 'lambda', term, declarations: new Map() } as const;
const layout = { notation: 'ascii', width: 80 } as const;

test.each(BUILTIN_NAMES)('the row of %s has its type, and gives or refuses', (name) => {
  const { type, gives, refuses } = BUILTINS[name];
  const program: Program = { ...base, verb: 'typeof', by: 'value', term: builtinTerm(name) };
  expect(answer({ ...program, expected: { kind: 'type', text: type } }, UNLIMITED, 'ascii').holds).toBe(true);
  expect(gives ?? refuses).toBeDefined();
});

test.each([
  ['eval', 'value'],
  ['eval', 'name'],
  ['eval', 'need'],
  ['reduce', 'value'],
  ['reduce', 'name'],
  ['reduce', 'cps'],
  ['typeof', 'value'],
] as const)('%s by %s can do what its row says', (verb, by) => {
  const program: Program = { ...base, verb, by };
  const { levels, graph } = capabilitiesOf(program);
  const { steps } = trace(program, { ...layout, level: 'machine' }, UNLIMITED);
  expect(steps.length > 0).toBe(levels.length > 0);
  expect(steps.some(({ rule }) => rule === 'refocus')).toBe(levels.includes('machine'));
  const cek = trace(program, { ...layout, level: 'cek' }, UNLIMITED).steps;
  expect(cek.at(-1)?.rule === 'unload').toBe(levels.includes('cek'));
  if (!levels.includes('cek')) expect(cek).toEqual(steps);
  expect(reductionGraph(program, { ...layout, nodes: 10 }, UNLIMITED).nodes.length > 0).toBe(graph !== false);
});
