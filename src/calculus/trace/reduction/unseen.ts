/** The steps of a reduction that would not change the term as `source` prints it. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Redexes } from '../../semantics/reduction/redexes';
import { isPlainData } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';

export class UnseenSteps {
  /** Nodes with none left, so that each step looks only at what it has changed. */
  private readonly done = new WeakSet<Node>();

  constructor(private readonly redexes: Redexes) {}

  /** Takes them all, wherever they are. */
  take(term: Term): Term {
    return recurse(this.taking(term)) as Term;
  }

  private *taking(original: Node): Recursion<Node> {
    if (isPlainData(original) || this.done.has(original)) return original;
    const node = yield* mapChildren(original, (child) => this.taking(child));
    const step = this.isUnseen(node) ? this.redexes.anywhere(node) : undefined;
    if (step) return yield this.taking(step.term);
    this.done.add(node);
    return node;
  }

  /** A macro prints the same once it has named its arguments. A definition that the file hides prints as its body. */
  private isUnseen(node: Node): boolean {
    if (node.kind === 'let') return node.prologue === true;
    return node.kind === 'global' && !this.redexes.evaluation.declarations.definition(node.id).visible;
  }
}
