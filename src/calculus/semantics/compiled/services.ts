import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { callBuiltin } from '../../runtime/builtin-call';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import { structurallyEqual } from '../../runtime/equality';
import type { CompareRoots } from '../../runtime/equality';
import type { Evaluation } from '../../runtime/evaluation';
import { onConstants } from '../../runtime/primitives';
import type { Binary, Builtin, Constant, Prompt, Term } from '../../terms/terms';
import { readBack } from './readback';
import type { Runtime } from './runtime';
import { CONS_TAG, NIL_TAG, Tags } from './tags';
import { Closure, Data, fromInteger, pack, PromptValue, unpack } from './values';
import type { Value } from './values';

/** Enough of a value for a message. */
const BRIEF_PARTS = 200;

/** What compiled code does not do inline: the rare and the slow cases of the primitives. */
export class Services {
  readonly tags = new Tags();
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
    const { tags } = this;
    function* convert(term: Term): Recursion<Value> {
      if (term.kind === 'literal') return fromConstant(term.value);
      if (term.kind !== 'construct') throw new Error('only data is constant');
      const fields: unknown[] = [];
      for (const field of term.fields) fields.push(yield convert(field));
      return new Data(tags.numberOf(term.tag), ...pack(fields, null, (rest) => rest));
    }
    return recurse(convert(root));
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

  private readonly compareRoots: CompareRoots<Value> = (a, b) => {
    if (a instanceof Closure || b instanceof Closure) return undefined;
    if (!(a instanceof Data && b instanceof Data)) return a === b;
    const { arity } = this.tags.constructorOf(a.tag);
    return a.tag === b.tag && (arity === 0 || [unpack(a, arity) as Value[], unpack(b, arity) as Value[]]);
  };

  private append(front: Data, back: Data): Data {
    if (front.tag === NIL_TAG) return back;
    const first = new Data(CONS_TAG, front.a, back, null, null);
    // The copy is not shared yet, so its last cell may still be changed.
    let last: { b: unknown } = first;
    let copied = 0;
    for (let cell = front.b as Data; cell.tag === CONS_TAG; cell = cell.b as Data) {
      last = last.b = new Data(CONS_TAG, cell.a, back, null, null);
      if (++copied % 64 === 0) this.evaluation.work(2);
    }
    return first;
  }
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
