/** Punctuation from OCaml and Haskell that happens to mean something else in lmu. */
import { AstUtils } from 'langium';
import type * as ast from '../../generated/ast';
import { tokensOf } from '../../syntax/nodes';
import type { Problem, Span } from '../../syntax/spans';
import { isInert } from './inert';

/** `[1; 2]`. A sequence is meant only if what it drops does something, as in `[print 1; 2]`. */
export function semicolonList({ items }: ast.List): Problem | undefined {
  const term = items.length === 1 ? items[0] : undefined;
  if (!term?.operators.includes(';')) return undefined;
  let [dropsValue, isValue] = [false, true];
  term.operands.forEach((operand, index) => {
    const operator = term.operators[index];
    isValue &&= operator !== '$' && isInert(operand);
    if (operator === ';') [dropsValue, isValue] = [dropsValue || isValue, true];
  });
  const areNames = term.operands.every(
    ({ atoms, open }) => !open && atoms.length === 1 && atoms[0]?.$type === 'VariableUse',
  );
  if (!dropsValue && !(areNames && AstUtils.findRootNode(term).$type !== 'MacroDef')) return undefined;
  const edits = tokensOf(term).flatMap(({ kind, start, end }) => (kind === ';' ? { start, end, text: ',' } : []));
  const { start, end } = edits[0] ?? { start: 0, end: 0 };
  const message = '`;` drops the value before it, so this list has one item; write commas between items';
  return { start, end, severity: 'warning', message, fixes: [{ title: 'Write commas', edits }] };
}

/** `n -- two`. In `n --1` and `n--m`, the second dash is a sign. */
export function dashComment(operand: ast.Operand, text: string): Problem | undefined {
  if (operand.signs.length === 0) return undefined;
  const startsComment = ({ start, end }: Span): boolean =>
    text[start - 1] === '-' && (/\s/.test(text[end] ?? '') || /^\s--\p{L}/u.test(text.slice(start - 2, end + 1)));
  const last = tokensOf(operand).find(startsComment);
  if (!last) return undefined;
  let { start } = last;
  while (text[start - 1] === '-') start--;
  const span = { start, end: last.end };
  const fixes = [{ title: 'Make it a comment', edits: [{ ...span, text: '//' }] }];
  return { ...span, severity: 'warning', message: '`--` is two minus signs; a comment starts with `//`', fixes };
}
