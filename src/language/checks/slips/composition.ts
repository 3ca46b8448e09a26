/** Haskell's `map f . g`, which reads as `map \f. g`. */
import type * as ast from '../../generated/ast';
import { usesOf } from '../../scoping/meanings';
import { TAKES_CONTINUATION } from '../../syntax/habits/names';
import { spanOf } from '../../syntax/nodes';
import type { Problem } from '../../syntax/spans';

/** A binder that is meant has its dot right after it, or is used. */
export function composition(lambda: ast.Lambda, text: string): Problem | undefined {
  const [binder] = lambda.parameters;
  if (!lambda.bare || binder?.$type !== 'VariableBinder' || usesOf(binder).length > 0) return undefined;
  const [head] = (lambda.$container as ast.Operand).atoms;
  const [gap, body] = [spanOf(binder).end, spanOf(lambda.body)];
  if (!head || !/^\s+\.\s+$/.test(text.slice(gap, body.start))) return undefined;
  const { start, end } = spanOf(head);
  if (TAKES_CONTINUATION.test(text.slice(start, end))) return undefined;

  let x = 'x';
  while (new RegExp(`(?<![\\w'])${x}(?![\\w'])`).test(text)) x += "'";
  const edits = [
    { start, end: start, text: `\\${x}. ` },
    { start: gap, end: body.start, text: ' (' },
    { start: body.end, end: body.end, text: ` ${x})` },
  ];
  const [operand, more] = lambda.body.operands;
  const isCall = !more && operand && !operand.open && operand.atoms.at(-1)?.$type !== 'Lambda';
  const message = `there is no composition: this dot makes \`${binder.name}\` a parameter; write \`\\x. f (g x)\``;
  const fixes = isCall ? [{ title: 'Write the composition as a function', edits }] : [];
  return { start: spanOf(binder).start, end: body.start - 1, severity: 'warning', message, fixes };
}
