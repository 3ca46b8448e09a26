/**
 * Looks for a standard reduction from one term to another: first the steps that the root needs, then each part by itself.
 * In the pure λ-calculus every reduction has such a twin (Curry and Feys), so finding none there shows that there is none.
 */
import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import { demandOf } from '../semantics/reduction/order';
import type { Redexes } from '../semantics/reduction/redexes';
import { boundUnder, sameRoot } from '../terms/equivalence';
import type { Pair } from '../terms/equivalence';
import { callOf, isNamed, withHead } from '../terms/functions';
import type { Node, Term } from '../terms/terms';
import { childAt, children, withChild } from '../terms/tree';

export class StandardReduction {
  private readonly evaluation: Evaluation;

  /** `open` spells out the definitions of a term. Only steps by `rule` are taken, if that is given. */
  constructor(
    private readonly redexes: Redexes,
    private readonly open: (term: Term) => Term,
    private fuel: number,
    private readonly rule: string | undefined,
  ) {
    this.evaluation = redexes.evaluation;
  }

  get gaveUp(): boolean {
    return this.fuel < 0;
  }

  /** The number of its steps. */
  between(from: Term, to: Term): number | undefined {
    return recurse(this.aligning({ left: this.open(from), right: this.open(to), bound: undefined }));
  }

  private *aligning(start: Pair): Recursion<number | undefined> {
    const parts = children(start.right);
    for (let [pair, steps] = [start, 0]; this.spend();) {
      let inside = children(pair.left).length === parts.length && sameRoot(pair, parts.length) ? 0 : undefined;
      for (let index = 0; inside !== undefined && index < parts.length; index++) {
        const [left, right] = [childAt(pair.left, index), present(parts[index])];
        const more: number | undefined = yield this.aligning({ left, right, bound: boundUnder(pair, index) });
        inside = more === undefined ? undefined : inside + more;
      }
      if (inside !== undefined) return steps + inside;
      const next = recurse(this.contractingRoot(pair.left));
      if (!next) break;
      [pair, steps] = [{ ...pair, left: next.node }, steps + next.steps];
    }
    return undefined;
  }

  /** Reduces the parts that the root waits for, and then the root. */
  private *contractingRoot(root: Node): Recursion<{ node: Node; steps: number } | undefined> {
    const { evaluation } = this;
    for (let [node, steps] = [root, 0]; this.spend();) {
      const call = callOf(node as Term);
      if (isNamed(call.head) && evaluation.declarations.isRecursive(call.head) && call.applications.length <= 1)
        return { node: withHead(call, this.open(evaluation.declarations.unfold(call.head))), steps };
      const step = this.redexes.anywhere(node);
      if (step?.rule === 'unfold') return { node: this.open(step.term as Term), steps };
      if (step)
        return this.rule === undefined || step.rule === this.rule ? { node: step.term, steps: steps + 1 } : undefined;
      const [index] = demandOf(node, evaluation) ?? [];
      const part = index === undefined ? undefined : yield this.contractingRoot(childAt(node, index));
      if (index === undefined || !part) break;
      [node, steps] = [withChild(node, index, part.node), steps + part.steps];
    }
    return undefined;
  }

  private spend(): boolean {
    this.evaluation.work(4);
    return --this.fuel >= 0;
  }
}
