/** Proves an equation by the statement's own reduction theory. */
import { goesByName } from '../../program/program';
import type { Program } from '../../program/program';
import { differenceOf } from '../../runtime/ending';
import { byName } from '../../semantics/reduction/by-name';
import { byValue } from '../../semantics/reduction/by-value';
import { isBeyondPureLambda } from '../../semantics/reduction/eta';
import { Redexes } from '../../semantics/reduction/redexes';
import { isNamed } from '../../terms/functions';
import type { Node, Term } from '../../terms/terms';
import { isCommand } from '../../terms/tree';
import type { Attempt, Effort } from '../shared/effort';
import { join } from './joining';
import type { Joining, Pair } from './joining';

/** No name of the user's starts with a digit. */
const ANY_CONTEXT = '0';

/** Only pure λ-terms by name are ever found `apart`. */
export function* commonReduct(sides: Pair<Term>, program: Program, effort: Effort): Attempt<Joining> {
  const evaluation = effort.evaluation(program);
  const { declarations, macros } = evaluation;
  const lazy = goesByName(program);
  const reaches = (wanted: (node: Node) => boolean): boolean =>
    sides.some((side) => declarations.reaches(side, wanted));
  const pure = !reaches(isBeyondPureLambda);
  // A recursive definition is left folded in places, so its normal forms are not unique.
  const confluent =
    lazy && pure && !reaches((node) => !isCommand(node) && isNamed(node) && declarations.isRecursive(node));
  // By name, the fields of a closed statement's answer are forced, which another context may never do.
  const start = (side: Term): Node => {
    const term = macros.expandAll(side);
    return lazy && !pure ? { kind: 'send', target: { kind: 'static', name: ANY_CONTEXT }, term } : term;
  };
  const same = (left: Node, right: Node): boolean => !differenceOf(left, right, evaluation);
  if (same(...sides)) return 'joined';
  const redexes = new Redexes(lazy ? byName : byValue, evaluation);
  return yield* join([start(sides[0]), start(sides[1])], { redexes, same, confluent }, effort);
}
