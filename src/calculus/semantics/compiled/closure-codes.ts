/**
 * A λ is met many times while compiling: in each version of the function around it, and in each inlined copy. If all its
 * closures have one piece of code, a call such as the `f x` of `map` has one target, which the engine can inline.
 */
import type { Code, Operand, Source } from './code';
import { slotsOf } from './operands';

interface Variant {
  readonly code: Code;
  readonly knowledge: readonly unknown[];
}

export class ClosureCodes {
  private readonly variants = new Map<unknown, Variant[]>();

  constructor(private readonly newCode: (source: Source, slots: readonly string[]) => Code) {}

  /** Its slots stand for `slotsOf(operands)`, in that order, but may have other names. */
  for(source: Source, operands: readonly Operand[]): Code {
    const slots = slotsOf(operands);
    const knowledge = [source.kind, 'onHeap' in source && source.onHeap, ...knowledgeOf(operands, slots)];
    // A function that waits for arguments has no term, and is filed under that function.
    const key = 'term' in source ? source.term : knowledge.find((part) => typeof part === 'object');
    const variants = this.variants.get(key) ?? [];
    const found = variants.find((variant) => areSame(variant.knowledge, knowledge));
    if (found) return found.code;
    const code = this.newCode(source, slots);
    this.variants.set(key, [{ code, knowledge }, ...variants.slice(0, MOST_VARIANTS)]);
    return code;
  }
}

/** Keeps a search short where each copy of a λ knows other constants. */
const MOST_VARIANTS = 16;

/** All that compiled code may assume of these operands, as a flat list. */
function knowledgeOf(operands: readonly Operand[], slots: readonly string[]): unknown[] {
  const positions = new Map(slots.map((name, index) => [name, index]));
  const knowledge: unknown[] = [];
  const pending = [...operands];
  for (let operand = pending.pop(); operand; operand = pending.pop()) {
    knowledge.push(operand.kind);
    if (operand.kind === 'known') knowledge.push(operand.value, operand.callee);
    else if (operand.kind === 'slot') knowledge.push(positions.get(operand.name), operand.type, operand.callee);
    else {
      const { head } = operand;
      knowledge.push(operand.operands.length, head.kind);
      if (head.kind === 'slot' || head.kind === 'known') pending.push(head);
      else knowledge.push(head.kind === 'builtin' ? head : head.tag);
      pending.push(...operand.operands);
    }
  }
  return knowledge;
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((part, index) => part === b[index]);
}
