/** Ways to go on from a term, step after step, in search of another. */
import { canonicalText } from '../terms/canonical';
import type { Labels } from '../terms/canonical';
import { sizeOf } from '../terms/term-properties';
import type { Term } from '../terms/terms';
import type { AnyRedex } from './any-redex';
import type { Cursor, Step, Theory } from './theory';

export interface Visit {
  readonly step: Step;
  /** The steps so far. In `reduce`, unfoldings are not counted. */
  readonly count: number;
}

/** It returns whether it has seen all that can be reached its way. */
export type Walk = Generator<Visit, boolean>;

/** Whether a step may be taken. */
export type Allowed = (step: Step) => boolean;

/** In nodes. A search of the reduction graph does not go on from a larger term. */
const LARGEST_SEARCHED = 10_000;

export function* alongTrace(theory: Theory, from: Cursor, allowed: Allowed): Walk {
  const countsAll = theory.evaluation.program.verb === 'eval';
  let count = 0;
  for (let step = theory.next(from); step && allowed(step); step = theory.next(step.cursor)) {
    if (countsAll || step.rule !== 'unfold') count++;
    yield { step, count };
  }
  return true;
}

/** The reduction graph, nearest terms first. */
export function* throughGraph(theory: Theory, any: AnyRedex, from: Term, allowed: Allowed): Walk {
  const labels: Labels = new Map();
  const seen = new Set<string>();
  const queue = [{ term: any.opened(from, false), count: 0 }];
  let complete = true;
  for (const waiting of queue) {
    for (const redex of any.in(waiting.term)) {
      const step = any.stepAt(redex);
      if (!allowed(step)) continue;
      const count = waiting.count + Number(redex.rule !== 'unfold');
      yield { step, count };
      if (sizeOf(step.term) > LARGEST_SEARCHED) {
        complete = false;
        continue;
      }
      const term = any.opened(step.term, false);
      if (seen.size < seen.add(canonicalText(term, labels)).size) queue.push({ term, count });
    }
  }
  // The rules leave a recursive call in a branch folded, and a written step need not.
  return complete && !theory.evaluation.declarations.reaches(from, (node) => theory.isRecursive(node));
}
