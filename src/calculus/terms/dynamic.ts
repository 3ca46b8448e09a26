/** Building and recognising the forms of dynamic binding. */
import { lambda, variable } from './build';
import { freshName } from './substitution';
import { freeNames } from './term-properties';
import { UNUSED } from './terms';
import type { DynamicForm, Lambda, Node, Term } from './terms';

export function dynamicForm(form: DynamicForm['form'], operands: readonly Term[], segment = UNUSED): DynamicForm {
  return { kind: 'dynamic', form, operands, segment };
}

export function isDlet(node: Node): node is DynamicForm & { readonly form: 'dlet' | 'dlet_r' } {
  return node.kind === 'dynamic' && (node.form === 'dlet' || node.form === 'dlet_r');
}

/** Whether it looks for the binding of a dynamic variable. */
export function isLookup(node: Node): node is DynamicForm & { readonly form: 'read' | 'call' | 'hand' | 'split' } {
  return node.kind === 'dynamic' && !isDlet(node) && node.form !== 'restore';
}

/** `t ^a` is the image of a capture, so it passes a `dlet_r` as that passes a `mu_r`. */
export function passesReturnOnly({ form }: DynamicForm): boolean {
  return form === 'hand' || form === 'split';
}

/** `\^a. t`, which is `\v. dlet ^a = v in t` (Remark 1). */
export function dynamicLambda(prompt: Term, body: Term): Lambda {
  const name = freshName('v', (each) => freeNames(body).has(each));
  return { ...lambda(name, dynamicForm('dlet', [prompt, variable(name), body])), spelling: 'dynamic' };
}

/** The `^a` and t of a λ that was written `\^a. t`, and still has that shape. */
export function asDynamicLambda({ spelling, parameter, body }: Lambda): [prompt: Term, body: Term] | undefined {
  if (spelling !== 'dynamic' || parameter.kind !== 'bind' || !isDlet(body) || body.marks?.length) return undefined;
  const [prompt, value, inner] = body.operands as readonly [Term, Term, Term];
  const binds = value.kind === 'variable' && value.name === parameter.name && !freeNames(inner).has(value.name);
  return binds && prompt.kind === 'prompt' ? [prompt, inner] : undefined;
}
