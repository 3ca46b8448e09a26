/** The steps of `reduce`, which may contract any redex, also one that lies behind the name of a definition. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { Redexes, replug } from '../semantics/reduction/redexes';
import type { Redex } from '../semantics/reduction/redexes';
import type { Rules } from '../semantics/reduction/site';
import { isPlainData, sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { mapChildren, marked } from '../terms/tree';
import { isReal } from './theory';
import type { Cursor, Step, Theory } from './theory';

/** In nodes. Beyond this, the rest of a term's definitions stay folded. */
const LARGEST_OPENED = 20_000;

export class AnyRedex {
  readonly redexes: Redexes;

  constructor(
    private readonly theory: Theory,
    rules: Rules,
  ) {
    this.redexes = new Redexes(rules, theory.evaluation);
  }

  /** Those that unfold least come first, since they read best. */
  *stepsFrom(written: Term): Generator<Step> {
    const term = this.theory.evaluation.macros.expandAll(written);
    const redexes = [...this.in(term)];
    yield* redexes.map((redex) => this.stepAt(redex));
    for (const { rule, path, term: body } of redexes) {
      const parent = path?.head;
      if (rule !== 'unfold' || parent?.parent.kind !== 'apply' || parent.index !== 0) continue;
      for (const redex of this.in(replug(path, body) as Term)) {
        if (redex.node.kind === 'apply' && redex.node.callee === body) yield this.stepAt(redex);
      }
    }
    const opened = this.opened(term, true);
    if (opened !== term) for (const redex of this.in(opened)) yield this.stepAt(redex);
  }

  /** The term must have no macros. */
  in(term: Term): Generator<Redex> {
    return this.redexes.all(term, this.theory.effectsAt(term));
  }

  /** The same term with its macros and definitions spelled out. A recursive one is unrolled once, or not at all. */
  opened(root: Term, unrolls: boolean): Term {
    const { evaluation, sameness } = this.theory;
    const { declarations, macros } = evaluation;
    let room = LARGEST_OPENED;
    function* visit(node: Node, unrolling: boolean): Recursion<Node> {
      evaluation.work();
      if (isPlainData(node)) return node;
      if (node.kind === 'macro') return yield visit(macros.expand(node), unrolling);
      if ((node.kind === 'global' || node.kind === 'recursive') && room > 0) {
        const recursive = declarations.isRecursive(node);
        const body = recursive && !unrolling ? undefined : declarations.unfold(node);
        room -= body ? sizeOf(body) : 0;
        if (body) return yield visit(body, unrolling && !recursive);
      }
      const rest = node.kind === 'let' ? sameness.withoutLet(node) : node;
      if (rest !== node && (room -= sizeOf(rest)) > 0) return yield visit(rest, unrolling);
      return yield* mapChildren(node, (child) => visit(child, unrolling));
    }
    return recurse(visit(root, unrolls)) as Term;
  }

  stepAt({ rule, node, path, term }: Redex): Step {
    const { theory } = this;
    let whole: Term | undefined;
    let cursor: Cursor | undefined;
    return {
      rule,
      get term(): Term {
        return (whole ??= replug(path, term) as Term);
      },
      get cursor(): Cursor {
        return (cursor ??= theory.start('source', this.term));
      },
      before: () => replug(path, marked(node, 'redex')) as Term,
      isReal: () => isReal(rule, node),
    };
  }
}
