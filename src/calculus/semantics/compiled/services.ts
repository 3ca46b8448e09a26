import { present, recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { BuiltinRow, Plain } from '../../builtins/builtin-row';
import { rowOf } from '../../builtins/builtins';
import { BYTES_PER_OBJECT } from '../../program/budget';
import { callBuiltin } from '../../runtime/builtin-call';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import { countComparison, structurallyEqual } from '../../runtime/equality';
import type { CompareRoots } from '../../runtime/equality';
import type { Evaluation } from '../../runtime/evaluation';
import { onConstants } from '../../runtime/primitives';
import { HOLE, list } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { isCons } from '../../terms/term-properties';
import { tupleOf } from '../../terms/terms';
import type { Binary, Builtin, Constant, Pattern, Prompt, Term } from '../../terms/terms';
import { readBack } from './readback';
import type { Runtime } from './runtime';
import { CONS_TAG, isSmall, NIL_TAG, Tags } from './tags';
import { Closure, Data, fromInteger, pack, PromptValue, SmallData, unpack } from './values';
import type { Value } from './values';

/** Enough of a value for a message. */
const BRIEF_PARTS = 200;

/** What compiled code does not do inline: the rare and the slow cases of the primitives. */
export class Services {
  readonly tags = new Tags();
  /** What a cell that `++` made was written as. */
  readonly joinedCell = list([HOLE]);
  private readonly prompts = new Map<string, PromptValue>();

  constructor(
    private readonly evaluation: Evaluation,
    public effects: Effects = NO_EFFECTS,
  ) {}

  termOf(value: Value, room?: number): Term {
    return readBack(value, this.tags, this.evaluation, room);
  }

  brief(value: Value): Term {
    return this.termOf(value, BRIEF_PARTS);
  }

  prompt(term: Prompt): PromptValue {
    const value = this.prompts.get(term.name) ?? new PromptValue({ kind: 'prompt', name: term.name });
    this.prompts.set(term.name, value);
    return value;
  }

  /** For a value made of literals and saturated constructors. */
  valueOf(root: Term): Value {
    const items: Value[] = [];
    let rest = root;
    while (rest.kind === 'construct' && isCons(rest) && rest.fields[0]?.kind === 'literal') {
      items.push(fromConstant(rest.fields[0].value));
      rest = present(rest.fields[1]);
    }
    const end = rest.kind === 'literal' ? fromConstant(rest.value) : recurse(convert(rest, this.tags));
    return items.reduceRight((tail, item) => new SmallData(CONS_TAG, item, tail), end);
  }

  pair(a: Value, b: Value): Data {
    return new Data(this.tags.numberOf(tupleOf(2)), a, b, null, null);
  }

  /** Whether the root of an evaluated value suits that of a pattern. */
  fits(pattern: Pattern, value: Value): boolean {
    if (pattern.kind === 'constant') return value === fromConstant(pattern.value);
    if (pattern.kind !== 'fields') return !isRefutable(pattern) || value instanceof PromptValue;
    return value instanceof Data && value.tag === this.tags.numberOf(pattern.tag);
  }

  /** The result of an operator, if it has one. */
  operate({ operator }: Binary, a: Value, b: Value): Value | undefined {
    if (operator === '==' || operator === '!=') {
      const equal = structurallyEqual(a, b, this.compareRoots, this.evaluation);
      return equal === undefined ? undefined : equal === (operator === '==');
    }
    if (typeof a === 'object' || typeof b === 'object') {
      return operator === '++' && isList(a) && isList(b) ? this.append(a, b) : undefined;
    }
    const result = onConstants(operator, toConstant(a), toConstant(b), this.evaluation);
    return result === undefined ? undefined : fromConstant(result);
  }

  /** Counts the step first, so that no effect happens beyond the budget. */
  builtin(callee: Builtin, operand: Term, runtime: Runtime): Value {
    if (!rowOf(callee).refuses?.(operand)) runtime.fuel--;
    runtime.checkSteps();
    const computed = callBuiltin(callee, operand, this.effects, this.evaluation);
    if (typeof computed === 'function') throw computed();
    this.effects = computed.effects ?? this.effects;
    return computed.term.kind === 'prompt' ? new PromptValue(computed.term) : this.valueOf(computed.term);
  }

  /** Nothing unless the builtin's shortcut takes this value. It has no effect, so its step may be counted afterwards. */
  byShortcut(shortcut: NonNullable<BuiltinRow['shortcut']>, value: Value, runtime: Runtime): Value | undefined {
    const argument = typeof value === 'object' ? constantsIn(value) : value;
    const result = argument === undefined ? undefined : shortcut(argument, this.evaluation);
    if (result === undefined) return undefined;
    runtime.fuel--;
    if (typeof result !== 'object') return result;
    return result.reduceRight((tail, item) => new SmallData(CONS_TAG, item, tail), new SmallData(NIL_TAG, null, null));
  }

  private readonly compareRoots: CompareRoots<Value> = (a, b) => {
    if (a instanceof Closure || b instanceof Closure) return undefined;
    countComparison(a, b, this.evaluation);
    if (!(a instanceof Data && b instanceof Data)) return a === b;
    const { arity } = this.tags.constructorOf(a.tag);
    return a.tag === b.tag && (arity === 0 || [unpack(a, arity) as Value[], unpack(b, arity) as Value[]]);
  };

  private append(front: Data, back: Data): Data {
    if (front.tag === NIL_TAG) return back;
    const first = new SmallData(CONS_TAG, front.a, back);
    // The copy is not shared yet, so its last cell may still be changed.
    let last = first;
    let copied = 0;
    for (let cell = front.b as Data; cell.tag === CONS_TAG; cell = cell.b as Data) {
      last = last.b = new SmallData(CONS_TAG, cell.a, back);
      if (++copied % 64 > 0) continue;
      this.evaluation.budget.allocated?.(64 * BYTES_PER_OBJECT);
      this.evaluation.work(2);
    }
    this.evaluation.budget.allocated?.((copied % 64) * BYTES_PER_OBJECT);
    return first;
  }
}

function* convert(term: Term, tags: Tags): Recursion<Value> {
  if (term.kind !== 'construct') throw new Error('only data is constant');
  const fields: unknown[] = [];
  for (const field of term.fields)
    fields.push(field.kind === 'literal' ? fromConstant(field.value) : yield convert(field, tags));
  const [tag, slots] = [tags.numberOf(term.tag), pack(fields, null, (rest) => rest)];
  return isSmall(term.tag) ? new SmallData(tag, slots[0], slots[1]) : new Data(tag, ...slots);
}

/** The items of a list of constants. */
function constantsIn(list: Value): Plain | undefined {
  const items: Exclude<Value, object>[] = [];
  let cell = list as Data;
  for (; cell.tag === CONS_TAG && typeof cell.a !== 'object'; cell = cell.b as Data) items.push(cell.a as Constant);
  return cell.tag === NIL_TAG ? items : undefined;
}

function isList(value: Value): value is Data {
  return value instanceof Data && value.tag <= CONS_TAG;
}

export function fromConstant(constant: Constant): Value {
  return typeof constant === 'bigint' ? fromInteger(constant) : constant;
}

function toConstant(value: number | Constant): Constant {
  return typeof value === 'number' ? BigInt(value) : value;
}
