/** The forms of dynamic binding. Like the control forms, all but `read` run only when their context is on the heap. */
import { present } from '../../algorithms/recursion';
import { variable } from '../../terms/build';
import { isDlet, passesReturnOnly } from '../../terms/dynamic';
import { freeNames } from '../../terms/term-properties';
import type { DynamicForm, Lambda } from '../../terms/terms';
import { childAt, coKey, withChild } from '../../terms/tree';
import type { BodyWriter } from './body-writer';
import { contextCode, writeApplication, writeCall } from './calls';
import type { Context, Operand, Result, Scope, Slot } from './code';
import { bindIn, lookUp, operandsOf } from './operands';

/** `operand` is the value of the part that is evaluated first, if the form has one. */
export function writeDynamic(
  body: BodyWriter,
  term: DynamicForm,
  scope: Scope,
  operand: Operand | undefined,
  context: Context,
): Result {
  const { out } = body;
  const environment = out.constant(out.compiler.dynamicEnvironment);
  const promptOf = (): Operand => present(body.term(childAt(term, 0), scope, undefined));
  const find = (): [binding: Slot, value: Slot] => {
    const prompt = promptOf();
    const found = out.define(`${environment}.find(${out.text(prompt)}, ${String(passesReturnOnly(term))})`);
    const failure = out.failure([prompt], (name) => out.compiler.evaluation.faults.unboundVariable(term, name));
    out.line(`if (${found.name} === null) ${failure};`);
    return [found, out.define(`${found.name}.value`)];
  };
  if (term.form === 'read') {
    const [, value] = find();
    out.steps++;
    return value;
  }
  out.isLeaf = false;
  if (!body.onHeap) return writeBlock(body, term, scope, operand, context);

  if (context) out.line(`M.now.stack = ${out.frame(contextCode(out, context), 'M.now.stack')};`);
  if (isDlet(term)) {
    out.line(`${environment}.bind(${out.constant(term)}, ${out.text(promptOf())}, ${out.text(present(operand))});`);
    return body.returning(body.term(childAt(term, 2), scope, undefined));
  }
  const key = coKey(term.segment);
  if (term.form === 'restore') {
    out.line(`${environment}.restore(${out.text(lookUp(scope, key))});`);
    return body.returning(body.term(childAt(term, 0), scope, undefined));
  }
  const [found, value] = find();
  const collects = term.form === 'split' && freeNames(childAt(term, 1)).has(key);
  const segment = out.define(`${environment}.backtrack(${found.name}, ${String(collects)})`);
  // Entering the λ counts the step.
  if (term.form === 'split')
    return body.returning(body.applyLambda(childAt(term, 1) as Lambda, bindIn(scope, key, segment), value));
  out.steps++;
  const [callee, argument] = term.form === 'call' ? [value, present(operand)] : [present(operand), value];
  // By name, a function that is called as an unknown one evaluates what it needs of its argument.
  const called = out.compiler.by === 'name' ? out.define(out.text(callee)) : callee;
  return body.returning(writeApplication(body, term, called, argument, undefined));
}

/** Unwinds the host's stack, and then runs the form. */
function writeBlock(
  body: BodyWriter,
  form: DynamicForm,
  outer: Scope,
  operand: Operand | undefined,
  context: Context,
): Result {
  const { out } = body;
  const name = out.compiler.privateName();
  const [term, scope] = operand ? [withChild(form, 1, variable(name)), bindIn(outer, name, operand)] : [form, outer];
  const block = out.closure({ kind: 'block', term, scope, onHeap: true }, operandsOf(term, scope));
  writeCall(body, `M.onHeap(${out.text(block)}, false)`, context);
  return undefined;
}
