/** How the image of a `reduce` is stated, so that the statement ends and its equation holds. */
import { LimitReached } from '../../program/budget';
import type { Budget } from '../../program/budget';
import type { Definition, Program } from '../../program/program';
import { NO_EFFECTS } from '../../runtime/effects';
import { differenceOf } from '../../runtime/ending';
import { Evaluation } from '../../runtime/evaluation';
import { normalForm } from '../../semantics/normalising/normal-form';
import { byName } from '../../semantics/reduction/by-name';
import { byValue } from '../../semantics/reduction/by-value';
import { UNIT } from '../../terms/build';
import type { Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { betaEta } from './equations';

/** For one image. Work is counted in polls of the budget and not timed, so a file always has the same translation. */
const MOST = { steps: 10_000, polls: 50 };

const RULES = { value: byValue, name: byName, cps: betaEta } as const;

/** `equal` gives the strategy under which all the sides have one normal form. Otherwise it is about the first. */
export type Finding = { readonly equal: 'value' | 'name' } | 'ends' | 'endless';

export function examine(sides: readonly Term[], declarations: ReadonlyMap<string, Definition>, outer: Budget): Finding {
  const under = (by: keyof typeof RULES): 'equal' | 'ends' | 'endless' => {
    let polls = 0;
    const poll = (): void => {
      if (++polls > MOST.polls) throw new LimitReached('size', 'too much work');
    };
    const program: Program = { verb: 'reduce', by, calculus: 'lambda', term: sides[0] ?? UNIT, declarations };
    const evaluation = new Evaluation(program, { steps: MOST.steps, poll }, 'ascii');
    let first: Term | undefined;
    for (const side of sides) {
      polls = 0;
      const { result } = normalForm(RULES[by], side, NO_EFFECTS, evaluation);
      outer.poll();
      if (typeof result !== 'function') return first ? 'ends' : 'endless';
      polls = -Infinity;
      if (first && differenceOf(first, result(Infinity), evaluation)) return 'ends';
      first ??= result(Infinity);
    }
    return 'equal';
  };
  const plain = under('value');
  if (plain === 'equal') return { equal: 'value' };
  const bodies = [...sides, ...[...declarations.values()].map(({ body }) => body)];
  // Dynamic binding goes by value only.
  if (bodies.some((body) => [...descendants(body)].some(({ kind }) => kind === 'dynamic'))) return plain;
  // `by name` has the η that an equation may need, but it also drops an unused operation, which βη on images keeps.
  return under('name') === 'equal' && under('cps') === 'equal' ? { equal: 'name' } : plain;
}
