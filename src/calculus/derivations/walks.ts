/** Ways to go on from a term, step after step, in search of another. */
import { chainItems } from '../algorithms/recursion';
import type { Redex } from '../semantics/reduction/redexes';
import { canonicalText } from '../terms/canonical';
import type { Labels } from '../terms/canonical';
import type { Pair } from '../terms/equivalence';
import { sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { children } from '../terms/tree';
import { stepAt } from './any-redex';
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

interface Waiting {
  readonly term: Term;
  readonly count: number;
}

/**
 * The reduction graph, nearest terms first. With a `target`, it takes only the redexes that can mend the first difference
 * from it, and prefers the terms that agree with it furthest. That finds long reductions, but not all.
 */
export function* throughGraph(theory: Theory, any: AnyRedex, from: Term, allowed: Allowed, target?: Term): Walk {
  const labels: Labels = new Map();
  const seen = new Set<string>();
  const goal = target && any.opened(target, false);
  const bias = goal ? sizeOf(goal) : 0;
  // By cost. Costs are small integers, so a list for each does for a priority queue.
  const queues: (Waiting[] | undefined)[] = [[{ term: any.opened(from, false), count: 0 }]];
  let complete = true;
  for (let cost = 0; cost < queues.length;) {
    const waiting = queues[cost]?.pop();
    if (!waiting) {
      cost++;
      continue;
    }
    const redexes = [...any.in(waiting.term)];
    for (const redex of goal ? towards(differenceFrom(theory, waiting.term, goal), redexes) : redexes) {
      const step = stepAt(redex);
      if (!allowed(step)) continue;
      const count = waiting.count + Number(redex.rule !== 'unfold');
      yield { step, count };
      if (sizeOf(step.term) > LARGEST_SEARCHED) {
        complete = false;
        continue;
      }
      const term = any.opened(step.term, false);
      theory.evaluation.work(sizeOf(term));
      if (seen.size === seen.add(canonicalText(term, labels)).size) continue;
      const agreed = goal ? Math.min(bias, agreement(differenceFrom(theory, term, goal))) : 0;
      const next = goal ? count + bias - agreed : cost + 1;
      (queues[next] ??= []).push({ term, count });
      cost = Math.min(cost, next);
    }
  }
  return complete && !goal;
}

function differenceFrom({ sameness }: Theory, term: Term, goal: Term): Pair | undefined {
  for (const pair of sameness.differences(term, goal)) return pair;
  return undefined;
}

/** For each part that holds the difference, the first redex in it. One of those has to be contracted some time. */
function towards(difference: Pair | undefined, redexes: readonly Redex[]): Redex[] {
  const around = new Set<Node>();
  for (let pair = difference; pair; pair = pair.outer) around.add(pair.left);
  return redexes.filter(({ node, path }) => {
    const holders = [node, ...chainItems(path).map(({ parent }) => parent)];
    return holders.filter((holder) => around.delete(holder)).length > 0;
  });
}

/** How many nodes of the goal come before the difference. */
function agreement(difference: Pair | undefined): number {
  let nodes = 0;
  for (let pair = difference; pair?.outer; pair = pair.outer) {
    const { right } = pair;
    const parts = children(pair.outer.right);
    nodes += 1 + parts.slice(0, Math.max(0, parts.indexOf(right))).reduce((sum, part) => sum + sizeOf(part), 0);
  }
  return nodes;
}
