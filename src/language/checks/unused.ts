/** Lexical names that nothing uses. */
import type { AstNode, ValidationAcceptor } from 'langium';
import type * as ast from '../generated/ast';
import { usesOf } from '../scoping/meanings';
import { regionsOf } from '../scoping/scope-rules';
import { spanOf } from '../syntax/nodes';
import type { Checks, Details } from './findings';

export const UNUSED_CHECKS: Checks = {
  Lambda: unusedParameters,
  Def: unusedParameters,
  Try: unusedParameters,
  Mu: unusedParameters,
  Command: unusedParameters,
  Split: unusedParameters,
  MacroDef: (form, accept) => report(bindersOf(form), { needsName: true }, accept),
  Arm: (form, accept) => report(bindersOf(form), { chosen: true }, accept),
  Let(form, accept) {
    const [own, parameters] = regionsOf(form);
    const needsName = form.recursive || form.parameters.length > 0;
    report(own?.binders ?? [], { chosen: true, needsName, ownValue: form.value }, accept);
    report(parameters?.binders ?? [], {}, accept);
  },
};

/** How a binder is judged if nothing uses it. */
interface Purpose {
  /** Of a `let` or `case`. A parameter is often there only because the caller passes one. */
  readonly chosen?: boolean;
  /** `_` cannot stand here. */
  readonly needsName?: boolean;
  /** The value of a `let rec`, whose own uses do not count. */
  readonly ownValue?: AstNode;
}

type Binders = readonly (ast.Binder | undefined)[];

function bindersOf(form: AstNode): Binders {
  return regionsOf(form).flatMap(({ binders }) => binders);
}

function unusedParameters(form: AstNode, accept: ValidationAcceptor): void {
  report(bindersOf(form), {}, accept);
}

function report(binders: Binders, { chosen, needsName, ownValue }: Purpose, accept: ValidationAcceptor): void {
  const countsFrom = ownValue ? spanOf(ownValue).end : 0;
  for (const node of binders) {
    if (!node || usesOf(node).some((use) => spanOf(use).start >= countsFrom)) continue;
    // A `^p` in a pattern also tests that the value is a prompt, which `_` would not.
    const tests = node.$type === 'PromptBinder';
    const fixes = [{ title: `Replace \`${node.name}\` with \`_\``, edits: [{ ...spanOf(node), text: '_' }] }];
    const data: Details = { unnecessary: true, ...(!needsName && !tests && { fixes }) };
    accept(chosen && !tests ? 'warning' : 'hint', `\`${node.name}\` is never used`, { node, data });
  }
}
