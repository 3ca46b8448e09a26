/** By need, it does not matter where the `let`s stand or in what order, and one that nothing uses may be left out. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { NO_EFFECTS } from '../runtime/effects';
import type { Evaluation } from '../runtime/evaluation';
import { letIn, variable } from '../terms/build';
import { freeNames, isClosed } from '../terms/term-properties';
import type { Term } from '../terms/terms';
import { descendants } from '../terms/tree';
import { NeedPoint } from '../trace/need/need-point';
import { unlessStuck } from '../trace/running-ahead';
import type { Sameness } from './sameness';

interface Heap {
  /** The term under the `let`s that it uses, in the order of their first use. */
  readonly live: Term;
  /** Each shared term, under the `let`s that it uses in turn. */
  readonly cells: readonly { readonly used: boolean; readonly term: () => Term }[];
}

export class Sharing {
  private readonly heaps = new WeakMap<Term, Heap | undefined>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly sameness: Sameness,
  ) {}

  /** An unused `let` that is written must be one that `found` has, or that the `earlier` term had. */
  same(found: Term, written: Term, earlier: Term): boolean {
    const [left, right] = [this.heapOf(found), this.heapOf(written)];
    if (!left || !right || !this.sameness.same(left.live, right.live)) return false;
    const unused = right.cells.filter(({ used }) => !used);
    const isAmong = (cells: Heap['cells']): boolean => {
      const offered = cells.map(({ term }) => term());
      return unused.every(({ term }) => {
        const wanted = term();
        const index = offered.findIndex((each) => this.sameness.same(each, wanted));
        return index >= 0 && offered.splice(index, 1).length > 0;
      });
    };
    if (unused.length === 0 || isAmong(left.cells.filter(({ used }) => !used))) return true;
    const before = this.heapOf(earlier)?.cells ?? [];
    return left.cells.every(({ used }) => used) && isAmong(before);
  }

  private heapOf(term: Term): Heap | undefined {
    if (!this.heaps.has(term))
      this.heaps.set(
        term,
        unlessStuck(() => this.read(term)),
      );
    return this.heaps.get(term);
  }

  private read(term: Term): Heap {
    const [body, row] = NeedPoint.start(this.evaluation, 'source', {
      term,
      effects: NO_EFFECTS,
      resumed: true,
    }).gathered();
    const values = new Map(row);
    const used = this.usedBy(body, values);
    const cells = row.map(([name]) => ({
      used: used.has(name),
      term: (): Term => under(this.usedBy(variable(name), values), variable(name)),
    }));
    return { live: under(used, body), cells };
  }

  /** Each comes after those that it uses. */
  private usedBy(root: Term, values: ReadonlyMap<string, Term>): Map<string, Term> {
    const used = new Map<string, Term>();
    const entered = new Set<string>();
    const { evaluation } = this;
    function* visit(term: Term): Recursion<void> {
      for (const node of descendants(term, (part) => !isClosed(part))) {
        evaluation.work();
        if (node.kind !== 'variable' || entered.has(node.name) || !freeNames(term).has(node.name)) continue;
        const value = values.get(node.name);
        entered.add(node.name);
        if (!value) continue;
        yield visit(value);
        used.set(node.name, value);
      }
    }
    recurse(visit(root));
    return used;
  }
}

function under(row: ReadonlyMap<string, Term>, body: Term): Term {
  return [...row].reduceRight((inner, [name, value]) => letIn(name, value, inner), body);
}
