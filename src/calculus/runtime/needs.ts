/** What a piece of code asks of a value, in words. It is read off the code's own patterns and operators. */
import { isList } from '../terms/term-properties';
import { CONS, NIL, TUPLE_NAME } from '../terms/terms';
import type { Constant, Constructor, Operator, Pattern, Term } from '../terms/terms';

/** What an operator takes, given that one of its operands may be right. */
export function operandsFor(operator: Operator, ...operands: readonly Term[]): string {
  if (operator === '==' || operator === '!=') return 'values that are not functions';
  if (operator === '++') return operands.some(isList) ? 'lists' : 'lists or strings';
  const hasInteger = operands.some((operand) => operand.kind === 'literal' && typeof operand.value === 'bigint');
  return hasInteger || '+-*/%'.includes(operator) ? 'integers' : 'integers or strings';
}

/** What one of the patterns would match. `spell` prints a pattern, for a value that is of the right kind already. */
export function wantedBy(patterns: readonly Pattern[], value: Term, spell: (pattern: Pattern) => string): string {
  const kinds = new Set(patterns.flatMap((pattern) => kindMatchedBy(pattern) ?? []));
  const own =
    value.kind === 'construct' ? kindOfData(value.tag) : value.kind === 'literal' ? kindOfConstant(value.value) : '';
  if (!kinds.has(own)) return [...kinds].join(' or ');
  const [only, other] = patterns;
  const wantsCell = !other && only?.kind === 'fields' && only.tag.name === CONS.name;
  const isEmpty = value.kind === 'construct' && value.tag.name === NIL.name;
  return wantsCell && isEmpty ? 'a list that is not empty' : `${own} like ${patterns.map(spell).join(' or ')}`;
}

function kindMatchedBy(pattern: Pattern): string | undefined {
  switch (pattern.kind) {
    case 'wildcard':
      return undefined;
    case 'bind':
      return 'a prompt';
    case 'constant':
      return kindOfConstant(pattern.value);
    case 'fields':
      return kindOfData(pattern.tag);
  }
}

function kindOfConstant(value: Constant): string {
  return typeof value === 'bigint' ? 'an integer' : typeof value === 'string' ? 'a string' : 'true or false';
}

function kindOfData({ name, arity, type }: Constructor): string {
  if (type) return `a value of ${type.name}`;
  if (name !== TUPLE_NAME) return 'a list';
  return arity === 0 ? '()' : arity === 2 ? 'a pair' : `a tuple of ${arity}`;
}
