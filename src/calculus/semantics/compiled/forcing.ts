import { present } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { SIZE_LIMITS } from '../../program/budget';
import type { Evaluation } from '../../runtime/evaluation';
import { construct, ELLIPSIS } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { isList } from '../../terms/term-properties';
import type { Builtin, Constant, Pattern, Term } from '../../terms/terms';
import { Code, codeOf } from './code';
import type { Runtime } from './runtime';
import type { Services } from './services';
import { CONS_TAG } from './tags';
import { Closure, Data, fieldOf, Frame, setField, SmallData, Thunk } from './values';
import type { Entry, Slots, Unwinding, Value } from './values';

/** Work that needs thunks forced. It yields each one, so it can be put aside when the host's stack unwinds. */
type Demanding<T> = Generator<Thunk, T, Value>;

/** An answer whose parts take this long is cut short once it has a fair prefix. */
const PRINTING = { steps: 2_000_000, parts: 100 };

/** The run-time side of call-by-need. There is no control, so a frame is resumed once and may be mutable. */
export class Forcing {
  private readonly updating = native((_, frame, value) => this.update(frame.a as Thunk, present(value)));
  private readonly resuming = native((_, frame, value) => this.drive(0, frame.a as Demanding<Value>, value));

  constructor(
    private readonly evaluation: Evaluation,
    private readonly runtime: Runtime,
    private readonly services: Services,
  ) {}

  readonly force = (depth: number, thunk: Thunk): Value | Unwinding => {
    if (thunk.value !== undefined) return thunk.value;
    const { runtime, evaluation } = this;
    const { source } = codeOf(thunk);
    if (thunk.running && 'term' in source) throw evaluation.faults.needsItself(source.term);
    thunk.running = true;
    const value = thunk.code.call(depth + 1, thunk);
    if (value !== undefined) return this.update(thunk, value);
    runtime.leave(new Frame(this.updating, null, thunk, null, null, null));
    return undefined;
  };

  drive(depth: number, work: Demanding<Value>, first: Value = 0): Value | Unwinding {
    let next = work.next(first);
    while (!next.done) {
      const value = this.force(depth + 2, next.value);
      if (value === undefined) {
        this.runtime.leave(new Frame(this.resuming, null, work, null, null, null));
        return undefined;
      }
      next = work.next(value);
    }
    return next.value;
  }

  /** Forces what the patterns look at, up to the first that matches, so that the compiled tests see no thunk. */
  *matching(patterns: readonly Pattern[], subject: Value): Demanding<Value> {
    for (const root of patterns) {
      const pending: [Pattern, Data, number][] = [];
      let fits = this.fits(root, subject, pending);
      for (let next = pending.pop(); next && fits; next = pending.pop()) {
        fits = this.fits(next[0], yield* this.field(next[1], next[2]), pending);
      }
      if (fits) break;
    }
    return subject;
  }

  /** `left ++ right`, where only left is forced. `later` is the code of a thunk for `xs ++ ys`. */
  append(depth: number, left: Value, right: Value, later: Code, join: (right: Value) => Value): Value | Unwinding {
    if (left instanceof Data && left.tag === CONS_TAG) {
      this.runtime.fuel--;
      return new SmallData(CONS_TAG, left.a, new Thunk(later, left.b, right, null, null));
    }
    function* joining(): Demanding<Value> {
      return join(right instanceof Thunk ? yield right : right);
    }
    return this.drive(depth, joining());
  }

  /** Forces both sides of `==` up to their first difference. */
  *comparing(left: Value, right: Value, then: () => Value): Demanding<Value> {
    const pending: [Data, Data, number][] = [];
    const same = (a: Value, b: Value): boolean => {
      if (!(a instanceof Data && b instanceof Data)) return a === b && !(a instanceof Closure);
      for (let index = a.tag === b.tag ? this.arityOf(a) - 1 : -1; index >= 0; index--) pending.push([a, b, index]);
      return a.tag === b.tag;
    };
    let equal = same(left, right);
    for (let next = pending.pop(); next && equal; next = pending.pop()) {
      this.evaluation.work(0.1);
      equal = same(yield* this.field(next[0], next[2]), yield* this.field(next[1], next[2]));
    }
    return then();
  }

  *builtin(callee: Builtin, argument: Value): Demanding<Value> {
    const { needs } = rowOf(callee);
    const term = needs === 'nothing' ? ELLIPSIS : yield* this.inFull(argument, needs === 'printable prefix');
    return this.services.builtin(callee, term, this.runtime);
  }

  /** A value as a term, forced left to right. With `mayCut`, it ends in `…` where print has had enough. */
  *inFull(root: Value, mayCut: boolean): Demanding<Term> {
    const { services, evaluation, runtime } = this;
    const open: { data: Data; fields: Term[] }[] = [];
    const startedAt = runtime.steps;
    let [characters, parts] = [0, 0];
    const enough = (): boolean =>
      mayCut &&
      (characters > SIZE_LIMITS.valueCharacters ||
        (parts > PRINTING.parts && runtime.steps - startedAt > PRINTING.steps));
    for (let value: Value | undefined = root instanceof Thunk ? yield root : root; ; parts++) {
      evaluation.work();
      let term: Term | undefined;
      if (value instanceof Data) open.push({ data: value, fields: [] });
      else term = value === undefined ? ELLIPSIS : services.termOf(value, SIZE_LIMITS.valueCharacters);
      characters += term?.kind === 'literal' ? lengthOf(term.value) + 1 : 1;
      for (let top = open.at(-1); top; top = open.at(-1)) {
        if (term) top.fields.push(term);
        term = undefined;
        if (top.fields.length < this.arityOf(top.data)) break;
        open.pop();
        const tail = top.data.tag === CONS_TAG ? top.fields[1] : undefined;
        if (tail && tail !== ELLIPSIS && !isList(tail)) throw evaluation.faults.tail(tail, tail);
        term = construct(services.tags.constructorOf(top.data.tag), top.fields);
      }
      const top = open.at(-1);
      if (!top) return present(term);
      value = enough() ? undefined : yield* this.field(top.data, top.fields.length);
    }
  }

  private update(thunk: Thunk, value: Value): Value {
    // What the thunk held is let go, or a long lazy list would keep all its past alive.
    const held: Record<keyof Slots, unknown> = thunk;
    held.a = held.b = held.c = held.d = null;
    thunk.value = value;
    return value;
  }

  /** The field, forced, and stored back in place of its thunk. */
  private *field(data: Data, index: number): Demanding<Value> {
    const arity = this.arityOf(data);
    const field = fieldOf(data, index, arity);
    if (!(field instanceof Thunk)) return field;
    const value = field.value ?? (yield field);
    setField(data, index, arity, value);
    return value;
  }

  private fits(pattern: Pattern, value: Value, pending: [Pattern, Data, number][]): boolean {
    if (!this.services.fits(pattern, value)) return false;
    if (pattern.kind !== 'fields') return true;
    for (let index = pattern.fields.length - 1; index >= 0; index--) {
      const field = present(pattern.fields[index]);
      if (isRefutable(field)) pending.push([field, value as Data, index]);
    }
    return true;
  }

  private arityOf({ tag }: Data): number {
    return this.services.tags.constructorOf(tag).arity;
  }
}

/** At most the printed length. Decimal digits are slow to find for a large integer. */
function lengthOf(constant: Constant): number {
  return (typeof constant === 'bigint' ? constant.toString(16) : String(constant)).length;
}

/** Code that is written by hand. */
export function native(entry: Entry): Code {
  return new Code({ kind: 'native' }, [], () => entry);
}
