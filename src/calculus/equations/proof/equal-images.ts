/** Proves an equation by value from the CPS images of its sides. */
import { present } from '../../algorithms/recursion';
import type { Program } from '../../program/program';
import { NO_EFFECTS } from '../../runtime/effects';
import { differenceOf } from '../../runtime/ending';
import { Redexes, replug } from '../../semantics/reduction/redexes';
import { apply, lambda, variable } from '../../terms/build';
import { alphaEquivalent } from '../../terms/equivalence';
import { freshName } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { Translation } from '../../translations/cps/translation';
import type { Attempt, Effort } from '../shared/effort';
import { imageRules, waitsForData } from './image-rules';
import { join } from './joining';
import type { Pair } from './joining';

const STEPS_AFTER_EXPANSION = 200;

export function* equalImages(sides: Pair<Term>, program: Program, effort: Effort): Attempt<true> {
  const translation = new Translation(effort.evaluation(program), 2, sides, true, true);
  const [left, right] = translation.computations(sides);
  const evaluation = effort.evaluation({ ...program, declarations: translation.definitions });
  const redexes = new Redexes(imageRules(translation.target.promptTag), evaluation);

  /** η does not reach through `let` or `if`, so `\γ. if c then t γ else u γ` is met by expanding the other side. */
  const expanded = (term: Term): Term => {
    const name = freshName('env', (each) => freeNames(term).has(each));
    let body: Node = apply(term, variable(name));
    for (let steps = 0; steps < STEPS_AFTER_EXPANSION; steps++) {
      const redex = redexes.first(body, NO_EFFECTS);
      if (!redex || redex.effects) break;
      body = replug(redex.path, redex.term);
    }
    return lambda(name, body as Term);
  };
  const same = (first: Node, second: Node): boolean =>
    alphaEquivalent(first, second, (a, b) => {
      evaluation.work();
      if (a.kind === 'lambda' && waitsForData(b)) return [a, expanded(b)];
      return b.kind === 'lambda' && waitsForData(a) ? [expanded(a), b] : undefined;
    }) || !differenceOf(first, second, evaluation);

  const joining = yield* join([present(left), present(right)], { redexes, same, confluent: true }, effort);
  return joining === 'joined' || undefined;
}
