import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byName } from '../../src/calculus/semantics/reduction/by-name';
import { byValue } from '../../src/calculus/semantics/reduction/by-value';
import type { Rules } from '../../src/calculus/semantics/reduction/site';
import type { Answer } from '../../src/calculus/program/results';
import { programOf, programsOf } from '../support/programs';
import { reduced } from '../support/reducing';
import { fastAnswer, machineAnswer, outcomeText } from '../support/running';
import { UNTYPED_PREAMBLE, untypedTree, written } from './untyped-programs';
import { runs } from '../support/runs';

const RUNS = runs(45, 180);
const STEPS = 150;

const isData = (answer: Answer) =>
  answer.status === 'value' && !/[\\…]|\b[a-z]|^(Some|Pair)$/.test(answer.value.replace(/true|false/g, ''));

function reductionFollowsEvaluation(by: string, rules: Rules, seen: Record<string, number> = {}) {
  const terms = fc.oneof(untypedTree(true), untypedTree(false)).map((tree) => written(tree));
  return fc.property(terms, fc.infiniteStream(fc.nat()), (term, choices) => {
    const [program, again] = programsOf(
      `${UNTYPED_PREAMBLE}eval by ${by}: ${term}\neval by ${by}: (\\v. v == v) (${term})`,
    );
    const answer = fastAnswer(program, STEPS);
    // `v == v` tells data from a constructor that still lacks a field, which prints like it.
    const data = isData(answer) && fastAnswer(again, 10 * STEPS).status === 'value' && answer.value;
    const kind = data ? 'data' : answer.status;
    seen[kind] = (seen[kind] ?? 0) + 1;
    const standard = reduced(program, rules, (data ? 20 : 1) * STEPS);
    if (data) expect(standard).toBe(data);
    const random = [1, 2, 3].map(() => reduced(program, rules, 60, (count) => choices.next().value % count));
    for (const found of [standard, ...random].filter((each) => each !== 'stuck' && each !== 'limit')) {
      expect(found).toBe(outcomeText(fastAnswer(program, 100 * STEPS)));
    }
  });
}

describe('in any order, reduction reaches only the data that evaluation gives, and the standard order does reach it', () => {
  test.each([
    ['value', byValue],
    ['name', byName],
  ])('by %s', (by, rules) => {
    const seen = {};
    fc.assert(reductionFollowsEvaluation(by, rules, seen), { seed: 3, numRuns: 3 * RUNS, endOnFailure: true });
    expect(Math.min(seen.data, seen.stuck)).toBeGreaterThan(RUNS / 2);
    expect(seen.limit).toBeGreaterThan(RUNS / 30);
  });

  test.each<[string, string, Rules]>([
    ['η applies everywhere', 'name', (node, site) => byName(node, { ...site, inPureTerm: () => true })],
    ['a bound variable always counts as a list', 'value', (node, site) => byValue(node, { ...site, standard: true })],
  ])('the property fails if %s', (_, by, broken) => {
    const { errorInstance } = fc.check(reductionFollowsEvaluation(by, broken), {
      seed: 3,
      numRuns: 1000,
      endOnFailure: true,
    });
    expect(errorInstance?.name).toBe('AssertionError');
  });
});

test('redundant parentheses change no result, under any semantics', () => {
  const starts = ['eval', 'eval by name:', 'eval by need:', 'reduce', 'reduce by name:', 'typeof'];
  const results = (term: string) =>
    programsOf(UNTYPED_PREAMBLE + starts.map((start) => `${start} ${term}\n`).join('')).flatMap((program) =>
      (program.verb === 'eval' ? [fastAnswer, machineAnswer] : [fastAnswer]).map((run) =>
        outcomeText(run(program, 40)),
      ),
    );
  const trees = fc.oneof(untypedTree(true), untypedTree(false));
  fc.assert(
    fc.property(trees, fc.infiniteStream(fc.boolean()), (tree, extra) => {
      expect(results(written(tree, () => extra.next().value))).toEqual(results(written(tree)));
    }),
    { seed: 4, numRuns: RUNS, endOnFailure: true },
  );
});

test('on ill-typed and endless terms too, each evaluator agrees with its machine, and need with name', () => {
  const ending = (answer: Answer) => (isData(answer) ? answer.value : answer.status);
  fc.assert(
    fc.property(untypedTree(false), (tree) => {
      const value = programOf(`${UNTYPED_PREAMBLE}eval ${written(tree)}`);
      expect(machineAnswer(value, STEPS)).toEqual(fastAnswer(value, STEPS));
      const byName = ending(fastAnswer({ ...value, by: 'name' }, STEPS));
      if (byName === 'limit') return;
      const need = { ...value, by: 'need' } as const;
      expect([fastAnswer(need, 100 * STEPS), machineAnswer(need, 100 * STEPS)].map(ending)).toEqual([byName, byName]);
    }),
    { seed: 5, numRuns: 2 * RUNS, endOnFailure: true },
  );
});
