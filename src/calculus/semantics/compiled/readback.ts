import { chainItems, present, recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { construct, ELLIPSIS, HOLE, literal, variable } from '../../terms/build';
import { fill } from '../../terms/frames';
import type { Frame as TermFrame } from '../../terms/frames';
import { substitute, substituteVariable, termContext } from '../../terms/substitution';
import type { Context as ContextReplacement } from '../../terms/substitution';
import { freeNames, NO_NAMES } from '../../terms/term-properties';
import { CONS, NIL } from '../../terms/terms';
import type { Command, Send, Term } from '../../terms/terms';
import { children, isCoKey, withChildren } from '../../terms/tree';
import { codeOf } from './code';
import type { Operand, Pending, Scope } from './code';
import { lookUp, namesAhead } from './operands';
import { CONS_TAG, NIL_TAG } from './tags';
import type { Tags } from './tags';
import { Closure, Data, DynamicBinding, Frame, PromptValue, Thunk, unpack } from './values';
import type { Binding, Interrupted, Stored, Value } from './values';

type Held = ReadonlyMap<string, Stored>;
type Step<T> = Generator<Recursion<Term>, T, Term>;
type Plug = (inside: Term) => Send;

/** Marks the hole in the value of a demand. */
const INSIDE = new Data(-1, null, null, null, null);
const INSIDE_NAME = '%hole';

/** Turns a run-time value into the term that the machine would have for it. After `room` parts, the rest is `…`. */
export function readBack(root: Value, tags: Tags, evaluation: Evaluation, room = Infinity): Term {
  // Making the generators of `readParts` costs more than most builtins do.
  if (typeof root !== 'object') return constant(root);
  return listOfConstants(root, evaluation, room) ?? readParts(root, tags, evaluation, room);
}

function constant(value: Exclude<Value, object>): Term {
  return literal(typeof value === 'number' ? BigInt(value) : value);
}

function listOfConstants(root: Value, evaluation: Evaluation, room: number): Term | undefined {
  const items: Term[] = [];
  for (let cell = root; cell instanceof Data && items.length < room; cell = cell.b as Value) {
    if (cell.tag === NIL_TAG)
      return items.reduceRight((tail, item) => construct(CONS, [item, tail]), construct(NIL, []));
    const item = cell.a as Value;
    if (cell.tag !== CONS_TAG || typeof item === 'object') break;
    evaluation.work();
    items.push(constant(item));
  }
  return undefined;
}

function readParts(root: Value, tags: Tags, evaluation: Evaluation, room: number): Term {
  const known = new Map<Value, Term>([[INSIDE, variable(INSIDE_NAME)]]);

  function* value(stored: Value): Recursion<Term> {
    if (typeof stored !== 'object') return constant(stored);
    if (stored instanceof PromptValue) return stored.term;
    if (stored instanceof Thunk && stored.value !== undefined) return yield value(stored.value);
    let term = known.get(stored);
    if (term) return term;
    if (--room < 0) return ELLIPSIS;
    evaluation.work();
    // By need, a value can hold itself.
    known.set(stored, ELLIPSIS);
    term = stored instanceof Closure ? yield* closure(stored) : yield* data(stored);
    known.set(stored, term);
    return term;
  }

  function* data(stored: Data): Step<Term> {
    const tag = tags.constructorOf(stored.tag);
    const fields: Term[] = [];
    for (const field of unpack(stored, tag.arity)) fields.push(yield value(field as Value));
    const written = stored.tag === CONS_TAG ? (stored.c as Term | null | undefined) : null;
    return written ? withChildren(written, fields) : construct(tag, fields);
  }

  function* closure(stored: Closure): Step<Term> {
    const { source } = codeOf(stored);
    const held = heldBy(stored);
    if (source.kind === 'waiting') return yield operand(source.operand, held);
    if (!('term' in source)) throw new Error('a frame is not a value');
    return yield* close(source.term, freeNames(source.term), source.scope, held);
  }

  function* operand(from: Operand, held: Held): Recursion<Term> {
    if (from.kind !== 'waiting')
      return yield value(from.kind === 'known' ? from.value : (held.get(from.name) as Value));
    const { head } = from;
    const operands: Term[] = [];
    for (const each of from.operands) operands.push(yield operand(each, held));
    if (head.kind === 'constructor') return construct(head.tag, operands);
    const start = head.kind === 'builtin' ? head : yield operand(head, held);
    return operands.reduce((callee, argument) => ({ kind: 'apply', callee, argument, partial: true }), start);
  }

  function* close(term: Term, keys: Iterable<string>, scope: Scope, held: Held): Step<Term> {
    const substitution = new Map<string, Term | ContextReplacement>();
    for (const key of keys) {
      const from = lookUp(scope, key);
      const stored = from.kind === 'slot' ? held.get(from.name) : undefined;
      substitution.set(
        key,
        isCoKey(key) ? yield* context(stored as Frame | Binding | DynamicBinding | null) : yield operand(from, held),
      );
    }
    return substitute(term, substitution);
  }

  function* context(stored: Frame | Binding | DynamicBinding | null): Step<ContextReplacement> {
    if (stored instanceof Frame) {
      const plug = yield* stack(stored);
      return { kind: 'context', free: NO_NAMES, plug: (inside) => plug(inside as Term) };
    }
    if (stored instanceof DynamicBinding) return yield* dlets(stored);
    const layers: ((command: Command) => Command)[] = [];
    for (let binding = stored; binding; binding = binding.next) {
      const { binder, prompt } = binding;
      const plug = yield* stack(binding.stack);
      layers.push((command) => plug({ ...binder, prompt: prompt.term, command }));
    }
    const plug: ContextReplacement['plug'] = (inside) =>
      layers.reduceRight((inner, layer) => layer(inner), inside as Command);
    return { kind: 'context', free: NO_NAMES, plug };
  }

  function* dlets(outermost: DynamicBinding): Step<ContextReplacement> {
    const frames: TermFrame[] = [];
    for (let binding: DynamicBinding | null = outermost; binding; binding = binding.next) {
      const parts = [binding.prompt.term, yield value(binding.value), HOLE];
      frames.push({ term: withChildren(binding.dlet, parts), hole: 2 });
    }
    return termContext((inside) => frames.reduceRight((term, frame) => fill(frame, term), inside));
  }

  function* stack(innermost: Frame): Step<Plug> {
    const frames: ((inside: Term) => Term)[] = [];
    let frame = innermost;
    let { source } = codeOf(frame);
    for (; source.kind !== 'coTerm'; frame = present(frame.next ?? undefined), { source } = codeOf(frame)) {
      evaluation.work();
      if (--room < 0) continue;
      if (source.kind === 'cells') {
        const items = yield* cells(frame.a as Data, frame.b as Data);
        frames.push((inside) => items.reduceRight((tail, item) => construct(CONS, [item, tail]), inside));
        continue;
      }
      if (source.kind !== 'context') {
        frames.push(yield* demand(frame.a as Interrupted));
        continue;
      }
      const held = heldBy(frame);
      for (const pending of chainItems(source.context)) {
        const each = yield* termFrame(pending, held);
        frames.push((inside) => fill(each, inside));
      }
    }
    const { target } = source.send;
    const end: Send = {
      ...source.send,
      target: frame.a instanceof PromptValue ? { kind: 'dynamic', prompt: frame.a.term } : target,
    };
    return (inside) => ({ ...end, term: frames.reduce((term, each) => each(term), inside) });
  }

  function* cells(first: Data, last: Data): Step<Term[]> {
    const items = [yield value(first.a as Value)];
    for (let cell = first; cell !== last && --room >= 0;) {
      cell = cell.b as Data;
      items.push(yield value(cell.a as Value));
    }
    return items;
  }

  function* demand({ around, operator }: Interrupted): Step<(inside: Term) => Term> {
    const whole = yield value(around(INSIDE));
    const term = operator && whole.kind === 'construct' ? withChildren(operator, whole.fields) : whole;
    return (inside) => substituteVariable(term, INSIDE_NAME, inside);
  }

  function* termFrame(pending: Pending, held: Held): Step<TermFrame> {
    const { term, strict, done, scope } = pending;
    const parts = children(term).with(present(strict[done.length]), HOLE);
    for (const [position, each] of done.entries()) parts[present(strict[position])] = yield operand(each, held);
    const closed = yield* close(withChildren(term, parts), namesAhead(pending), scope, held);
    // `f □` may have become `Some □`, with its hole at another index.
    return { term: closed, hole: children(closed).indexOf(HOLE) };
  }

  return recurse(value(root));
}

function heldBy(holder: Closure | Frame): Held {
  const { slots } = codeOf(holder);
  const stored = unpack(holder, slots.length);
  return new Map(slots.map((name, index) => [name, stored[index] ?? null]));
}
