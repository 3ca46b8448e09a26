import { expect, test } from 'vitest';
import { Stepper } from '../../src/calculus/run/stepper';
import { programOf } from '../support/programs';
import { budget, traced } from '../support/running';

test('core shows each rule of the calculus, with macros expanded', () => {
  expect(traced('eval reset (1 + shift0At ^tp \\k. k 2)', 'core')).toBe(String.raw`
         mu_0 ^tp. [^tp] 1 + shift0At ^tp \k. k 2
unfold   mu_0 ^tp. [^tp] 1 + (\^p h. mu k. [^p]_0 D. h \x. mu_0 ^p. [D] [k] x) ^tp \k. k 2
beta     mu_0 ^tp. [^tp] 1 + (\h. mu k. [^tp]_0 D. h \x. mu_0 ^tp. [D] [k] x) \k. k 2
beta     mu_0 ^tp. [^tp] 1 + mu k. [^tp]_0 D. (\k. k 2) \x. mu_0 ^tp. [D] [k] x
mu       mu_0 ^tp. [^tp]_0 D. (\k. k 2) \x. mu_0 ^tp. [D] [^tp] 1 + x
capture  (\k. k 2) \x. mu_0 ^tp. [^tp] 1 + x
beta     (\x. mu_0 ^tp. [^tp] 1 + x) 2
beta     mu_0 ^tp. [^tp] 1 + 2
+        mu_0 ^tp. [^tp] 3
return   3`);
});

test('[*] V ends the program under any binders', () => {
  expect(traced('eval 1 + mu ^a. [*] 2', 'core')).toBe(`
         1 + mu ^a. [*] 2
end      2`);
});

test('machine shows each state, through all six phases', () => {
  expect(traced('eval mu_0 ^a. [^a] mu_r ^b. [^a]_0 D. - -1', 'machine')).toBe(`
refocus  <[*] mu_0 ^a. [^a] mu_r ^b. [^a]_0 D. -(-1) | {}>
refocus  <mu_0 ^a. [^a] mu_r ^b. [^a]_0 D. -(-1) | [*] _ | {}>
refocus  <[^a] mu_r ^b. [^a]_0 D. -(-1) | {^a -> [*] _}>
refocus  <mu_r ^b. [^a]_0 D. -(-1) | [^a] _ | {^a -> [*] _}>
refocus  <[^a]_0 D. -(-1) | {return ^b -> [^a] _, ^a -> [*] _}>
lookup   <[^a]_0 D. -(-1) | {return ^b -> [^a] _, ^a -> [*] _} | passed {}>
lookup   <[^a]_0 D. -(-1) | {^a -> [*] _} | passed {return ^b -> [^a] _}>
collect  <[^a]_0 D. -(-1) | {^a -> [*] _} | passed {return ^b -> [^a] _} | segment {}>
collect  <[^a]_0 D. -(-1) | {^a -> [*] _} | passed {} | segment {return ^b -> [^a] _}>
refocus  <-(-1) | [*] _ | {}>
refocus  <-1 | [*] -_ | {}>
apply    <-1 | [*] -_ | {}>
reduce   <-(-1) | [*] _ | {}>
refocus  <1 | [*] _ | {}>
apply    <1 | [*] _ | {}>
done     <1>`);
});

const states = (source: string) => traced(source, 'machine').split('\n').slice(1);

test.each([
  ['calculus lambda\neval 1', ['refocus  <[*] 1>', 'refocus  <1 | [*] _>', 'apply    <1 | [*] _>', 'done     <1>']],
  ['eval 1', ['apply    <1 | [*] _>', 'done     <1>']],
  ['calculus lambda_mu_hat_0\neval 1', ['apply    <1 | [*] _ | {}>', 'done     <1>']],
  [
    'calculus lambda_mu\neval mu k. [k] 1',
    [
      'reduce   <mu k. [k] 1 | [*] _>',
      'refocus  <[*] 1>',
      'refocus  <1 | [*] _>',
      'apply    <1 | [*] _>',
      'done     <1>',
    ],
  ],
  [
    'calculus lambda_mu_tp\neval reset 1',
    [
      'apply    <1 | [^tp] _ | {^tp -> [*] _}>',
      'reduce   <[^tp] 1 | {^tp -> [*] _}>',
      'apply    <1 | [*] _ | {}>',
      'done     <1>',
    ],
  ],
  [
    'calculus lambda_mu_hat\neval mu ^a. [^a] mu ^b. [^a] 1',
    [
      'lookup   <[^a] 1 | {^b -> [^a] _, ^a -> [*] _}>',
      'lookup   <[^a] 1 | {^a -> [*] _}>',
      'reduce   <[^a] 1 | {^a -> [*] _}>',
      'apply    <1 | [*] _ | {}>',
      'done     <1>',
    ],
  ],
  ['calculus lambda_mu_hat\neval mu ^a. [*] 1', ['apply    <1 | [*] _ | {^a -> [*] _}>', 'done     <1>']],
  [
    'calculus lambda_mu_tp_0\neval mu_0 ^tp. [^tp]_0 1',
    [
      'refocus  <[^tp]_0 1 | {^tp -> [*] _}>',
      'reduce   <[^tp]_0 1 | {^tp -> [*] _}>',
      'refocus  <1 | [*] _ | {}>',
      'apply    <1 | [*] _ | {}>',
      'done     <1>',
    ],
  ],
])('the machine of %s has only the parts and phases of its figure', (source, last) => {
  expect(states(source).slice(-last.length)).toEqual(last);
});

test.each([
  'calculus lambda\neval (\\x. x) 1',
  'calculus lambda_mu\neval 1 + callcc k. k 2',
  'calculus lambda_mu_tp\neval reset (1 + shift k. k (mu _. [*] 2))',
  'calculus lambda_mu_hat\neval by name: mu ^a. [^a] mu ^b. [^a] mu ^c. [*] (1, id 2)',
  'calculus lambda_mu_hat\neval mu ^a. [^a] mu ^b. [^a] 1',
  'calculus lambda_mu_tp_0\neval reset0 (1 + shift0 k. k 2)',
  'mu_0 ^a. [*] 1',
  'by name: (\\x. x) 1',
  'by name: (max (id 1) 2, case (id 1, 2) of (1, _) => 3)',
  'mu_0 ^a. [^a] mu_r ^a. [^a] mu_r ^b. [^a] 1',
  'pushPrompt (id ^a) (id Some (max 1 2), [1 + mu k. [k] 1])',
])('the form of each transition of %s has the phases that the machine goes from and to', (term) => {
  const stepper = new Stepper(programOf(term.startsWith('calculus') ? term : `eval ${term}`));
  const view = (step: number) =>
    stepper.view({ level: 'machine', notation: 'ascii', width: Infinity, move: { to: 'step', step } }, budget(1000));
  let checked = 0;
  for (let step = 0; view(step).form; step++) {
    const [, from, to] = />(\w+) ~> .*?>([a-z]+)\b/.exec(view(step).form) ?? [];
    if (from) expect([from, to]).toEqual([view(step).rule, view(step + 1).rule ?? 'done']);
    if (from && !view(step).before.text.includes('{')) expect(view(step).form).not.toMatch(/\bM\b/);
    checked += Number(Boolean(from));
  }
  expect(checked).toBeGreaterThan(3);
});
