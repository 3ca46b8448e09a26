/** What a step asks of the blanks in its redex. */
import { present } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { match } from '../../terms/patterns';
import { isCons, isHeadNormal } from '../../terms/term-properties';
import type { Binary, Pattern, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import { isBlank, isBlankBody } from './blanks';

export type Need = { readonly blank: Term } &
  /** `seen` has the values of the variables in its scope. */
  (
    | { readonly kind: 'body'; readonly seen: readonly Term[] }
    | { readonly kind: 'function' | 'boolean' | 'text' }
    /** `other` is the operand beside it. */
    | { readonly kind: 'number' | 'equal' | 'sequence'; readonly other?: Term }
    | { readonly kind: 'shape'; readonly pattern: Pattern }
  );

/** In two operands of `==`, so many pairs of parts are looked at. */
const COMPARED_PARTS = 30;

export function needsOf(redex: Term): Need[] {
  const of = (blank: Term, kind: 'function' | 'boolean' | 'text' | 'number' | 'sequence'): Need[] =>
    isBlank(blank) ? [{ blank, kind }] : [];
  if (isBlankBody(redex)) return [{ blank: childAt(redex.left, 0), kind: 'body', seen: redex.left.fields.slice(1) }];
  if (redex.kind === 'apply') {
    const { callee, argument } = redex;
    if (callee.kind === 'lambda') return ofPatterns([callee.parameter], argument);
    if (callee.kind !== 'builtin') return of(callee, 'function');
    return rowOf(callee).gives && rowOf(callee).refuses ? of(argument, 'text') : [];
  }
  if (redex.kind === 'let') return ofPatterns([redex.pattern], redex.value);
  if (redex.kind === 'case')
    return ofPatterns(
      redex.arms.map(({ pattern }) => pattern),
      redex.subject,
    );
  if (redex.kind === 'if') return of(redex.condition, 'boolean');
  if (redex.kind === 'negate') return of(redex.operand, 'number');
  if (redex.kind !== 'binary') return isCons(redex) ? of(childAt(redex, 1), 'sequence') : [];
  if (redex.operator === '&&' || redex.operator === '||') return of(redex.left, 'boolean');
  return redex.operator === ';' ? [] : ofOperands(redex);
}

function ofOperands({ operator, left, right }: Binary): Need[] {
  const kind = operator === '++' ? 'sequence' : operator === '==' || operator === '!=' ? 'equal' : 'number';
  const pairs: (readonly [Term, Term])[] = [[left, right]];
  for (const [a, b] of pairs) {
    if (kind !== 'equal' || a.kind !== 'construct' || b.kind !== 'construct' || pairs.length > COMPARED_PARTS) continue;
    if (a.fields.length === b.fields.length) a.fields.forEach((field, i) => pairs.push([field, present(b.fields[i])]));
  }
  return pairs.flatMap(([a, b]): Need[] => [
    ...(isBlank(a) ? [{ blank: a, kind, other: b } as const] : []),
    ...(isBlank(b) ? [{ blank: b, kind, other: a } as const] : []),
  ]);
}

/** The blanks on which it depends which pattern matches. */
function ofPatterns(patterns: readonly Pattern[], subject: Term): Need[] {
  const needs: Need[] = [];
  for (const root of patterns) {
    const matched = match(root, subject, (term) => !isBlank(term) && isHeadNormal(term));
    if (matched.kind === 'matched') break;
    if (matched.kind === 'failed') continue;
    const blank = matched.path.reduce(childAt, subject);
    const pattern = matched.path.reduce(
      (outer, i) => (outer.kind === 'fields' ? present(outer.fields[i]) : outer),
      root,
    );
    if (isBlank(blank)) needs.push({ blank, kind: 'shape', pattern });
  }
  return needs;
}
