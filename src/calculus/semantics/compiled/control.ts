/** The control forms. They read and set the registers, so they run only when the whole context is on the heap. */
import { present } from '../../algorithms/recursion';
import { freeNames } from '../../terms/term-properties';
import type { Binder, Command, Mu, Send, Term } from '../../terms/terms';
import { coKey } from '../../terms/tree';
import type { BodyWriter } from './body-writer';
import { contextCode, writeCall } from './calls';
import type { Context, Operand, Scope } from './code';
import { bindIn, lookUp, operandsOf } from './operands';
import { Frame } from './values';

export function writeControl(body: BodyWriter, term: Mu | Binder, scope: Scope, context: Context): undefined {
  const { out } = body;
  out.isLeaf = false;
  if (!body.onHeap) {
    const block = out.closure({ kind: 'block', term, scope, onHeap: true }, operandsOf(term, scope));
    const discards = term.kind === 'mu' && !freeNames(term.command).has(coKey(term.name));
    writeCall(body, `M.onHeap(${out.text(block)}, ${String(discards)})`, context);
    return;
  }
  const stack = (): string => (context ? out.frame(contextCode(out, context), 'M.now.stack') : 'M.now.stack');
  if (term.kind === 'mu') {
    const key = coKey(term.name);
    out.steps++;
    writeCommand(
      body,
      term.command,
      freeNames(term.command).has(key) ? bindIn(scope, key, out.define(stack())) : scope,
    );
    return;
  }
  const prompt = out.text(promptOperand(body, term.prompt, scope));
  if (term.keyword === 'mu_r')
    out.line(`M.now.stack = ${stack()}; M.enterReturnOnly(${prompt}, ${out.constant(term)});`);
  else
    out.line(`M.now.meta = ${out.allocation('Binding', prompt, 'false', out.constant(term), stack(), 'M.now.meta')};`);
  writeCommand(body, term.command, scope);
}

function writeCommand(body: BodyWriter, first: Command, scope: Scope): void {
  const { out } = body;
  let command = first;
  for (; command.kind === 'reinstate'; command = command.command) {
    const segment = out.text(lookUp(scope, coKey(command.segment)));
    out.line(`if (${segment} !== null) M.reinstate(${segment});`);
  }
  if (command.kind === 'send') {
    out.line(`M.now.stack = ${stackFor(body, command, scope)};`);
    if (out.compiler.by === 'name' && command.target.kind === 'static')
      out.line(`${out.constant(out.compiler.demands)}.reenter();`);
    body.returning(body.term(command.term, scope, undefined));
    return;
  }
  const at = command;
  const prompt = promptOperand(body, command.prompt, scope);
  const segment = out.define(`M.capture(${out.text(prompt)})`);
  const failure = out.failure([prompt], (name) => out.compiler.evaluation.faults.unboundCapture(at, name));
  out.line(`if (${segment.name} === undefined) ${failure};`);
  out.steps++;
  body.returning(body.term(command.body, bindIn(scope, coKey(command.segment), segment), undefined));
}

function stackFor(body: BodyWriter, send: Send, scope: Scope): string {
  const { out } = body;
  const { target } = send;
  if (target.kind === 'static') return out.text(lookUp(scope, coKey(target.name)));
  const code = out.compiler.code({ kind: 'coTerm', send }, []);
  const prompt = target.kind === 'dynamic' ? promptOperand(body, target.prompt, scope) : undefined;
  if (prompt && prompt.kind !== 'known')
    return `new Frame(${out.constant(code)}, null, ${out.text(prompt)}, null, null, null)`;
  return out.constant(new Frame(code, null, prompt?.value ?? null, null, null, null));
}

function promptOperand(body: BodyWriter, prompt: Term, scope: Scope): Operand {
  return present(body.term(prompt, scope, undefined));
}
