/** What lazy evaluation, by name or by need, has to evaluate before a term can take its step. */
import { chainItems, present, recurse } from '../algorithms/recursion';
import type { Chain, Recursion } from '../algorithms/recursion';
import { rowOf } from '../builtins/builtins';
import type { WorkMeter } from '../program/budget';
import type { Declarations } from '../program/declarations';
import type { Program } from '../program/program';
import { ELLIPSIS } from '../terms/build';
import { strictChildren } from '../terms/frames';
import type { PromptPositions } from '../terms/frames';
import { callOf, isFunction } from '../terms/functions';
import { match } from '../terms/patterns';
import { isCons, isHeadNormal, isList, isPlainData, isValue } from '../terms/term-properties';
import { CONS } from '../terms/terms';
import type { Apply, Binary, Node, Pattern, Term } from '../terms/terms';
import { childAt, mapChildren } from '../terms/tree';
import { compareTerms } from './equality';
import type { Faults } from './faults';

/** Child numbers, from a term down to a part of it. */
export type Demand = readonly number[];

/** So many constructors of an answer are forced, and `…` is printed for the rest; fewer once it has run for long. */
const FORCED = { parts: 200, whenSlow: 12, slowAfterSteps: 40_000 };

/** The part of an `Evaluation` that laziness uses. */
interface LazyEvaluation extends WorkMeter {
  readonly program: Program;
  readonly declarations: Declarations;
  readonly macros: PromptPositions;
  readonly faults: Faults;
}

export class Laziness {
  constructor(
    private readonly evaluation: LazyEvaluation,
    readonly isReady: (term: Term) => boolean = isHeadNormal,
  ) {}

  /** The children that the form itself needs evaluated, whatever its patterns ask for. */
  strictParts(term: Term): readonly number[] {
    if (term.kind === 'construct' || term.kind === 'let') return [];
    return needsOnlyFirst(term) ? [0] : strictChildren(term, this.evaluation.macros);
  }

  /** The part to evaluate next, if the term cannot step yet. */
  demand(term: Term): Demand | undefined {
    if (term.kind === 'construct') return undefined;
    if (term.kind === 'let') return under(0, this.matching([term.pattern], term.value));
    const hole = this.strictParts(term).find((index) => !this.isReady(childAt(term, index)));
    if (hole !== undefined) return [hole];
    if (term.kind === 'apply') return under(1, this.ofArgument(term));
    if (term.kind === 'binary') return this.ofOperands(term);
    return term.kind === 'case'
      ? under(
          0,
          this.matching(
            term.arms.map(({ pattern }) => pattern),
            term.subject,
          ),
        )
      : undefined;
  }

  /** The next part of an answer to force for printing, after so many steps. */
  unforced(answer: Term, steps: number): Demand | undefined {
    return this.inFull(answer, this.partsToForce(steps));
  }

  /** An answer that `==>` or a step is compared with is forced in full. */
  partsToForce(steps: number): number {
    const { expected, derivation } = this.evaluation.program;
    if (expected?.kind === 'term' || derivation) return Infinity;
    return steps > FORCED.slowAfterSteps ? FORCED.whenSlow : FORCED.parts;
  }

  /** An answer with `…` for what is still not forced. */
  forPrinting(answer: Term): Term {
    const { isReady } = this;
    function* visit(node: Node): Recursion<Node> {
      const term = node as Term;
      if (term.kind !== 'construct') return isReady(term) ? term : ELLIPSIS;
      return isPlainData(term) || isFunction(term) ? term : yield* mapChildren(term, visit);
    }
    return recurse(visit(answer)) as Term;
  }

  private ofArgument(term: Apply): Demand | undefined {
    const { callee, argument } = term;
    if (callee.kind === 'builtin')
      return rowOf(callee).needs === 'nothing' ? undefined : this.inFull(argument, Infinity);
    const parameter = this.evaluation.declarations.parameterFor(callOf(term));
    return parameter && this.matching([parameter], argument);
  }

  private matching(patterns: readonly Pattern[], subject: Term): Demand | undefined {
    for (const pattern of patterns) {
      const matched = match(pattern, subject, this.isReady);
      if (matched.kind !== 'failed') return matched.kind === 'unknown' ? matched.path : undefined;
    }
    return undefined;
  }

  /** `==` needs both sides up to their first difference. */
  private ofOperands({ operator, left, right }: Binary): Demand | undefined {
    if (operator !== '==' && operator !== '!=') return undefined;
    const pending: [Term, Term, Chain<number>][] = [[left, right, undefined]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [a, b, path] = next;
      this.evaluation.work();
      const side = [a, b].findIndex((each) => !this.isReady(each));
      if (side >= 0) return [side, ...chainItems(path).reverse()];
      const roots = compareTerms(a, b);
      if (!roots) return undefined;
      for (let i = roots === true ? -1 : roots[0].length - 1; i >= 0; i--) {
        pending.push([childAt(a, i), childAt(b, i), { head: i, tail: path }]);
      }
    }
    return undefined;
  }

  /** The first part that is not evaluated, among so many constructors. Throws `Stuck` at a tail that is no list. */
  inFull(root: Term, limit: number): Demand | undefined {
    const pending: [Term, Chain<number>][] = [[root, undefined]];
    for (let next = pending.pop(), seen = 0; next && seen <= limit; next = pending.pop()) {
      const [term, path] = next;
      this.evaluation.work();
      if (!this.isReady(term)) return chainItems(path).reverse();
      if (term.kind !== 'construct' || isFunction(term)) continue;
      seen++;
      if (isPlainData(term) && isValue(term)) continue;
      const tail = term.tag.name === CONS.name ? present(term.fields[1]) : undefined;
      if (tail && this.isReady(tail) && !isList(tail)) throw this.evaluation.faults.tail(term, tail);
      for (let i = term.fields.length - 1; i >= 0; i--) pending.push([childAt(term, i), { head: i, tail: path }]);
    }
    return undefined;
  }
}

function under(index: number, demand: Demand | undefined): Demand | undefined {
  return demand && [index, ...demand];
}

/** A call leaves its argument unevaluated, and `(x :: xs) ++ t` leaves t. */
function needsOnlyFirst(term: Term): boolean {
  return term.kind === 'apply' || (term.kind === 'binary' && term.operator === '++' && isCons(term.left));
}
