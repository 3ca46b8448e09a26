/** One term to stand for all those that differ only in which definitions are unfolded. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { isPlainData, isValue, sizeOf } from '../../terms/term-properties';
import type { Global, Node, Term } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';
import type { UnseenSteps } from './unseen';

/** In nodes. A few definitions can stand for a huge term, and the graph would stop before it began. */
const LARGEST_MERGED = 500;

/**
 * The graph reduces terms with their definitions unfolded, where no name hides a redex. So its cycles and normal forms
 * are those of real reductions. A recursive definition has no last unfolding, so its `unfold` stays a step.
 */
export class Merging {
  private readonly bodies = new Map<string, Node>();
  /** A step keeps the very nodes that it does not touch, so a body that is still whole is known by its identity. */
  private readonly names = new WeakMap<Node, Global>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly unseen: UnseenSteps,
  ) {}

  /** An unfolded name may be the value that an unseen step was waiting for. */
  unfolded(term: Term): Term {
    return this.unseen.take(recurse(this.unfolding(term)) as Term);
  }

  /** With a name for each definition that no step has entered. */
  folded(term: Term): Term {
    return recurse(this.folding(term)) as Term;
  }

  private *unfolding(node: Node): Recursion<Node> {
    // No rule applies inside a `let rec` that is not a function, so nothing unfolds there either.
    if (isPlainData(node) || (node.kind === 'recursive' && !isValue(node))) return node;
    if (node.kind !== 'global') return yield* mapChildren(node, (child) => this.unfolding(child));
    const { declarations, macros } = this.evaluation;
    if (declarations.isRecursive(node)) return node;
    const known = this.bodies.get(node.id);
    if (known) return known;
    const inner = yield this.unfolding(this.unseen.take(macros.expandAll(declarations.unfold(node))));
    // A copy, so that after `def a = b` each has a body of its own.
    const body = sizeOf(inner) > LARGEST_MERGED ? node : { ...this.unseen.take(inner as Term) };
    this.evaluation.work(sizeOf(body));
    this.bodies.set(node.id, body);
    this.names.set(body, node);
    return body;
  }

  private *folding(node: Node): Recursion<Node> {
    return this.names.get(node) ?? (yield* mapChildren(node, (child) => this.folding(child)));
  }
}
