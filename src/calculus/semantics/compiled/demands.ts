/**
 * The run-time side of call-by-name: evaluating the parts of a value that a pattern, `==` or printing looks at, in the
 * order of runtime/laziness.ts. Nothing is shared and a continuation may come back twice, so data is copied along the
 * path to each part and never changed.
 */
import { present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { isRefutable } from '../../terms/patterns';
import type { Binary, Construct, Pattern } from '../../terms/terms';
import { Code } from './code';
import type { Runtime } from './runtime';
import type { Services } from './services';
import { CONS_TAG, NIL_TAG } from './tags';
import { Closure, Data, fieldOf, Frame, Thunk, withField } from './values';
import type { Interrupted, Unwinding, Value } from './values';

/** The way from a field up to the root. */
type Path = { readonly data: Data; readonly index: number; readonly outer: Path } | undefined;

/** A path of a walk over everything, with what it had met before it came to this field. */
interface Walk {
  readonly data: Data;
  readonly index: number;
  readonly outer: Walk | undefined;
  /** The constructors met before `data`. */
  readonly seen: number;
  /** Whether the earlier fields are plain data, which counts as one constructor. */
  readonly plain: boolean;
}

export class Demands {
  private readonly resuming = new Code({ kind: 'demand' }, [], () => (_, frame, value: Value) => {
    return (frame.a as Interrupted).resume(0, value);
  });
  /** Shared data may be exponentially large, so it is walked once. */
  private readonly plain = new WeakSet<Data>();
  private answerInterrupted = false;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly runtime: Runtime,
    private readonly services: Services,
  ) {}

  /** The subject, with its root and what the patterns look at evaluated, up to the first that matches. */
  matching(depth: number, patterns: readonly Pattern[], subject: Value): Value | Unwinding {
    for (let root = subject; ;) {
      const path = root instanceof Thunk ? undefined : this.unevaluated(patterns, root);
      const part = path ? this.field(path.data, path.index) : root;
      if (!(part instanceof Thunk)) return root;
      const value = part.code.call(depth + 2, part);
      if (value === undefined) {
        const around = (inside: Value): Value => this.plug(path, inside);
        return this.leave({ around, resume: (deep, found) => this.matching(deep, patterns, around(found)) });
      }
      root = this.plug(path, value);
    }
  }

  /** Evaluates both sides of `==` up to their first difference, and hands them to `then`. */
  comparing(
    depth: number,
    at: Binary,
    left: Value,
    right: Value,
    then: (a: Value, b: Value) => Value,
  ): Value | Unwinding {
    const from = (deep: number, a: Value, b: Value, ofA: Path, ofB: Path): Value | Unwinding => {
      for (;;) {
        this.evaluation.work(0.2);
        const part = a instanceof Thunk ? a : b;
        if (part instanceof Thunk) {
          const value = part.code.call(deep + 3, part);
          const sides = (found: Value): [Value, Value] => (a instanceof Thunk ? [found, b] : [a, found]);
          if (value === undefined) {
            const around = (inside: Value): Value =>
              this.services.pair(this.plug(ofA, sides(inside)[0]), this.plug(ofB, sides(inside)[1]));
            return this.leave({ around, resume: (next, found) => from(next, ...sides(found), ofA, ofB), operator: at });
          }
          [a, b] = sides(value);
          continue;
        }
        const same = a instanceof Data && b instanceof Data ? a.tag === b.tag : a === b && !(a instanceof Closure);
        if (!same) return then(this.plug(ofA, a), this.plug(ofB, b));
        let index = 0;
        while (!(a instanceof Data) || index === this.arityOf(a)) {
          if (!ofA || !ofB) return then(a, b);
          [a, b, index] = [this.filled(ofA, a), this.filled(ofB, b), ofA.index + 1];
          [ofA, ofB] = [ofA.outer, ofB.outer];
        }
        ofA = { data: a, index, outer: ofA };
        ofB = { data: b as Data, index, outer: ofB };
        [a, b] = [this.field(a, index), this.field(b as Data, index)];
      }
    };
    return from(depth, left, right, undefined, undefined);
  }

  /** The argument of a builtin, evaluated in full. */
  inFull(depth: number, value: Value): Value | Unwinding {
    return this.walk(depth, value, undefined, 0, false);
  }

  /** `[*] V`. Its fields are evaluated in that context, so control in them can take or replace the answer. */
  answer(depth: number, value: Value, path?: Walk, seen = 0): Unwinding {
    this.runtime.leaveBinders();
    const forced = this.walk(depth, value, path, seen, true);
    if (forced !== undefined) this.runtime.finish(forced);
  }

  /** After `[k]`. If k lies in a field of the answer, this is `[*] V` already, and leaves the binders before that field runs. */
  reenter(): void {
    const { runtime } = this;
    if (!this.answerInterrupted || !runtime.now.meta) return;
    for (let frame: Frame | null = runtime.now.stack; frame; frame = frame.next) {
      this.evaluation.work(0.01);
      if (frame.code === this.resuming && (frame.a as Interrupted).isAnswer) return runtime.leaveBinders();
    }
  }

  /** `left ++ right`, where left is a cell. It moves the cells that are there; `later` is the code of `xs ++ ys`. */
  append(left: Data, right: Value, later: Code): Value {
    const items: unknown[] = [];
    let rest: unknown = left;
    for (; rest instanceof Data && rest.tag === CONS_TAG; rest = rest.b) items.push(rest.a);
    this.evaluation.work(items.length / 16);
    const ends = rest instanceof Data && rest.tag === NIL_TAG && isList(right);
    const end: Value = ends ? right : new Thunk(later, rest, right, null, null);
    return items.reduceRight<Value>(
      (tail, item) => new Data(CONS_TAG, item, tail, this.services.joinedCell, null),
      end,
    );
  }

  private walk(depth: number, first: Value, from: Walk | undefined, met: number, isAnswer: boolean): Value | Unwinding {
    const { evaluation, runtime, services } = this;
    const enough = (count: number): boolean =>
      isAnswer && count > present(evaluation.laziness).partsToForce(runtime.steps);
    for (let value = first, path = from, seen = met; ;) {
      evaluation.work(0.2);
      if (value instanceof Thunk) {
        if (enough(seen)) return this.plug(path, value);
        const found = value.code.call(depth + 3, value);
        if (found === undefined) return this.leaveWalk(path, seen, isAnswer);
        value = found;
      }
      const isOpen = value instanceof Data && this.arityOf(value) > 0 && !this.plain.has(value);
      if (path?.data.tag === CONS_TAG) {
        const tail = path.index === 1 ? value : (path.data.b as Value);
        if (!(tail instanceof Thunk) && !isList(tail)) {
          if (enough(path.seen)) return this.plug(path, value);
          throw evaluation.faults.tail(path.data.c as Construct, services.brief(tail));
        }
      }
      if (isOpen) {
        const data = value as Data;
        path = { data, index: 0, outer: path, seen: seen++, plain: true };
        // A tail that is there already is looked at before the head is evaluated.
        const improper = data.tag === CONS_TAG && !(data.b instanceof Thunk) && !isList(data.b);
        if (improper) path = { ...path, index: 1 };
        value = this.field(data, path.index);
        continue;
      }
      let plain = typeof value !== 'object' || value instanceof Data;
      if (value instanceof Data) seen++;
      for (; ; path = path.outer) {
        if (!path) return value;
        const data = this.filled(path, value);
        const index: number = path.index + 1;
        plain &&= path.plain;
        if (index < this.arityOf(data)) {
          path = { data, index, outer: path.outer, seen: path.seen, plain };
          value = this.field(data, index);
          break;
        }
        if (plain) seen = path.seen + 1;
        if (plain && data === path.data) this.plain.add(data);
        value = data;
      }
    }
  }

  private leaveWalk(path: Walk | undefined, seen: number, isAnswer: boolean): Unwinding {
    this.answerInterrupted ||= isAnswer;
    this.leave({
      around: (inside) => this.plug(path, inside),
      resume: (depth, found) =>
        isAnswer ? this.answer(depth, found, path, seen) : this.walk(depth, found, path, seen, false),
      isAnswer,
    });
  }

  private leave(interrupted: Interrupted): Unwinding {
    this.runtime.leave(new Frame(this.resuming, null, interrupted, null, null, null));
  }

  /** The first thunk that a pattern looks at, unless an earlier pattern matches. */
  private unevaluated(patterns: readonly Pattern[], subject: Value): Path {
    for (const root of patterns) {
      const pending: [Pattern, Value, Path][] = [[root, subject, undefined]];
      let next = pending.pop();
      for (; next; next = pending.pop()) {
        const [pattern, value, outer] = next;
        if (value instanceof Thunk) return outer;
        if (!this.services.fits(pattern, value)) break;
        if (pattern.kind !== 'fields') continue;
        for (let data = value as Data, index = pattern.fields.length - 1; index >= 0; index--) {
          const field = present(pattern.fields[index]);
          if (isRefutable(field)) pending.push([field, this.field(data, index), { data, index, outer }]);
        }
      }
      if (!next) break;
    }
    return undefined;
  }

  private plug(from: Path, inside: Value): Value {
    let value = inside;
    for (let path = from; path; path = path.outer) value = this.filled(path, value);
    return value;
  }

  private filled({ data, index }: NonNullable<Path>, value: Value): Data {
    return this.field(data, index) === value ? data : withField(data, index, this.arityOf(data), value);
  }

  private field(data: Data, index: number): Value {
    return fieldOf(data, index, this.arityOf(data));
  }

  private arityOf({ tag }: Data): number {
    return this.services.tags.constructorOf(tag).arity;
  }
}

function isList(value: unknown): boolean {
  return value instanceof Data && value.tag <= CONS_TAG;
}
