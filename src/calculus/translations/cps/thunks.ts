/**
 * Call-by-name as call-by-value with two more forms. The control pass takes ⟦delay t⟧ᵛ = ⟦t⟧ and ⟦force x⟧ = x, and
 * the two together are Plotkin's call-by-name transform:
 *
 *     ⟦x⟧ = x        ⟦λx. t⟧ = λk. k λx. ⟦t⟧        ⟦t u⟧ = λk. ⟦t⟧ λf. f ⟦u⟧ k
 */
import type { Node, Term } from '../../terms/terms';

type Form = 'delay' | 'force';

/** Like the dynamic forms, these are stored as macro nodes. */
function form(id: Form, operand: Term): Term {
  return { kind: 'macro', id, name: id, operands: [operand] };
}

/** A value that stands for a term not yet evaluated. */
export function delay(term: Term): Term {
  return form('delay', term);
}

/** Evaluates what a variable stands for. */
export function force(name: Term): Term {
  return form('force', name);
}

export function operandOf(id: Form, node: Node): Term | undefined {
  return node.kind === 'macro' && node.id === id ? node.operands[0] : undefined;
}
