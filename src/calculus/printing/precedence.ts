/** Where parentheses are needed. */
import { ALLOC, TRY } from '../program/sugar';
import { isLookup } from '../terms/dynamic';
import { isClosed, isValue } from '../terms/term-properties';
import { CONS, NIL, TUPLE_NAME } from '../terms/terms';
import type { Apply, Construct, Operator, Term } from '../terms/terms';
import { children } from '../terms/tree';

export type Infix = Operator | '$' | '::';

export const SEQUENCE = 0;
export const OPERATION = 1;
const PREFIX = 8;
export const APPLICATION = 9;
export const ATOM = 10;

const LEVELS: Readonly<Record<Infix, number>> = {
  ';': SEQUENCE,
  $: OPERATION,
  '||': 2,
  '&&': 3,
  '==': 4,
  '!=': 4,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '::': 5,
  '++': 5,
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
  '%': 7,
};

/** The loosest level that may stand on each side of an operator. */
export function operandLevels(operator: Infix): [left: number, right: number] {
  const level = LEVELS[operator];
  if (level >= LEVELS['+']) return [level, level + 1];
  return [level + 1, level === LEVELS['=='] ? level + 1 : level];
}

/** What comes after a term, and would be swallowed by a form that reaches as far right as it can. */
export type Follower = 'nothing' | 'arm' | 'semicolon' | 'anything';

export function needsParentheses(term: Term, level: number, follower: Follower): boolean {
  const own = levelOf(term);
  if (own === APPLICATION && endsInBinder(term) && (follower === 'anything' || follower === 'semicolon')) return true;
  if (own !== 'open') return own < level;
  if (level === ATOM && term.kind !== 'lambda' && term.kind !== 'mu' && term.kind !== 'binder') return true;
  if (follower === 'arm') return term.kind === 'case';
  return follower === 'semicolon' ? term.kind !== 'if' : follower === 'anything';
}

/** As `shift k. t` does. */
function endsInBinder(term: Term): boolean {
  const last = children(term).at(-1);
  return last?.kind === 'lambda' && last.spelling === 'bare';
}

export function isFilledContext({ callee }: Apply): boolean {
  return callee.kind === 'placeholder' && callee.symbol === 'context';
}

export function isAtom(term: Term): boolean {
  return levelOf(term) === ATOM;
}

function levelOf(term: Term): number | 'open' {
  switch (term.kind) {
    case 'lambda':
    case 'recursive':
    case 'if':
    case 'let':
    case 'case':
    case 'mu':
    case 'binder':
      return 'open';
    case 'dynamic':
      // Next to another term, a bare `^a` would be part of a `call` or a `hand`.
      if (term.form === 'read') return PREFIX;
      return isLookup(term) ? APPLICATION : 'open';
    case 'literal':
      return typeof term.value === 'bigint' && term.value < 0n ? PREFIX : ATOM;
    case 'negate':
      return PREFIX;
    case 'binary':
      return LEVELS[term.operator];
    case 'apply':
      return isFilledContext(term) ? ATOM : APPLICATION;
    case 'macro':
      if (term.id === TRY || term.id === ALLOC) return 'open';
      if (term.spelling) return term.spelling === 'infix' ? LEVELS.$ : ATOM;
      return term.operands.length > 0 ? APPLICATION : ATOM;
    case 'construct':
      if (term.tag.name === CONS.name) return listOf(term).bracketsFrom === 0 ? ATOM : LEVELS['::'];
      return term.fields.length > 0 && term.tag.name !== TUPLE_NAME ? APPLICATION : ATOM;
    case 'variable':
    case 'global':
    case 'prompt':
    case 'builtin':
    case 'placeholder':
      return ATOM;
  }
}

export interface ListShape {
  readonly cells: readonly Construct[];
  readonly end: Term;
  /** The first cell that is printed inside `[…]`: one written so, or one that has been evaluated. */
  readonly bracketsFrom: number | undefined;
}

export function listOf(first: Construct): ListShape {
  const cells: Construct[] = [];
  let end: Term = first;
  for (; end.kind === 'construct' && end.tag.name === CONS.name; end = end.fields[1] as Term) cells.push(end);
  const ended =
    end.kind === 'construct' ? end.tag.name === NIL.name : end.kind === 'placeholder' && end.symbol === 'ellipsis';
  const from = ended ? cells.findIndex((cell) => cell.bracketed === true || (isValue(cell) && isClosed(cell))) : -1;
  return { cells, end, bracketsFrom: from < 0 ? undefined : from };
}
