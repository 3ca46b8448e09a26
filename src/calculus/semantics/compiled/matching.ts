import { isPromptName } from '../../terms/terms';
import type { Pattern } from '../../terms/terms';
import type { Operand, Scope } from './code';
import { bindIn } from './operands';
import { fromConstant } from './services';
import { PromptValue, slotAccess } from './values';
import type { Writer } from './writer';

/** Writes the tests of a pattern, with the statement `otherwise` after each, and gives the scope with its variables. */
export function writeMatch(out: Writer, root: Pattern, subject: Operand, outer: Scope, otherwise: () => string): Scope {
  let scope = outer;
  const pending: [Pattern, () => Operand][] = [[root, (): Operand => subject]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [pattern, load] = next;
    if (pattern.kind === 'wildcard') continue;
    const operand = load();
    if (pattern.kind === 'bind') {
      scope = bindIn(
        scope,
        pattern.name,
        isPromptName(pattern.name) ? writePromptCheck(out, operand, otherwise) : operand,
      );
      continue;
    }
    const value = out.text(operand);
    if (pattern.kind === 'constant') {
      out.line(`if (${value} !== ${out.constant(fromConstant(pattern.value))}) ${otherwise()}`);
      continue;
    }
    out.line(`if (${value}.tag !== ${String(out.compiler.services.tags.numberOf(pattern.tag))}) ${otherwise()}`);
    const loads = pattern.fields.map((field, index): [Pattern, () => Operand] => [
      field,
      (): Operand => out.define(slotAccess(value, index, pattern.fields.length)),
    ]);
    pending.push(...loads.reverse());
  }
  return scope;
}

export function writePromptCheck(out: Writer, operand: Operand, otherwise: () => string): Operand {
  if (
    operand.kind === 'known'
      ? operand.value instanceof PromptValue
      : operand.kind === 'slot' && operand.type === 'prompt'
  ) {
    return operand;
  }
  const value = out.text(operand);
  out.line(`if (!(${value} instanceof PromptValue)) ${otherwise()}`);
  return out.define(value, { type: 'prompt' });
}
