/** The operators, on values. */
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import { list, literal } from '../terms/build';
import { isCons, isList } from '../terms/term-properties';
import type { Binary, Constant, Operator, Term } from '../terms/terms';
import { childAt, withChild } from '../terms/tree';
import { type CompareRoots, compareTerms, countComparison, structurallyEqual } from './equality';
import type { Evaluation } from './evaluation';

const LARGE_INTEGER = 1n << 4096n;
let integerBound: bigint | undefined;

/** The operator's result on two constants, if it has one. `==` and `!=` are `structurallyEqual`'s. */
export function onConstants(
  operator: Operator,
  a: Constant,
  b: Constant,
  evaluation: Evaluation,
): Constant | undefined {
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    if (isLarge(a) || isLarge(b)) evaluation.work(1000);
    const result = arithmetic(operator, a, b);
    if (result !== undefined) evaluation.budget.allocated?.(bytesOf(result));
    return result === undefined ? order(operator, a, b) : withinIntegerLimit(result);
  }
  if (typeof a !== 'string' || typeof b !== 'string') return undefined;
  evaluation.work(operator === '++' ? 1 : a.length / 1000);
  if (operator !== '++') {
    countComparison(a, b, evaluation);
    return order(operator, a, b);
  }
  if (a.length + b.length <= SIZE_LIMITS.stringLength) return a + b;
  throw new LimitReached('size', `a string grew beyond ${count(SIZE_LIMITS.stringLength, 'character')}`);
}

function isLarge(integer: bigint): boolean {
  return integer > LARGE_INTEGER || (integer < 0n && -integer > LARGE_INTEGER);
}

/** At least the room that it takes, and at most twice that. */
function bytesOf(integer: bigint): number {
  let bits = 128;
  while (BigInt.asIntN(bits, integer) !== integer) bits *= 2;
  return bits / 8;
}

function withinIntegerLimit(integer: bigint): bigint {
  if (!isLarge(integer)) return integer;
  integerBound ??= 1n << BigInt(SIZE_LIMITS.integerBits);
  if ((integer < 0n ? -integer : integer) < integerBound) return integer;
  throw new LimitReached('size', `an integer grew beyond ${count(SIZE_LIMITS.integerBits, 'bit')}`);
}

function arithmetic(operator: Operator, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return b === 0n ? undefined : a / b;
    case '%':
      return b === 0n ? undefined : a % b;
    case '++':
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '&&':
    case '||':
    case ';':
      return undefined;
  }
}

function order<T extends bigint | string>(operator: Operator, a: T, b: T): boolean | undefined {
  switch (operator) {
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
    case '++':
    case '==':
    case '!=':
    case '&&':
    case '||':
    case ';':
      return undefined;
  }
}

/** The result of a strict operator whose operands are values, if it has one. */
export function operate(term: Binary, evaluation: Evaluation): Term | undefined {
  const { operator, left, right } = term;
  if (operator === '==' || operator === '!=') {
    const equal = structurallyEqual(left, right, counting(evaluation), evaluation);
    return equal === undefined ? undefined : literal(equal === (operator === '=='));
  }
  if (left.kind === 'literal' && right.kind === 'literal') {
    const result = onConstants(operator, left.value, right.value, evaluation);
    return result === undefined ? undefined : literal(result);
  }
  return operator === '++' && isList(left) ? append(term, evaluation) : undefined;
}

function counting(evaluation: Evaluation): CompareRoots<Term> {
  return (a, b) => {
    if (a.kind === 'literal' && b.kind === 'literal') countComparison(a.value, b.value, evaluation);
    return compareTerms(a, b);
  };
}

/** A lazy `++` moves the cells that are there already, and leaves the rest of the joining in the last one's tail. */
function append(term: Binary, evaluation: Evaluation): Term | undefined {
  const { right } = term;
  const { lazy } = evaluation.declarations;
  const items: Term[] = [];
  let rest = term.left;
  for (; isCons(rest); rest = childAt(rest, 1)) {
    items.push(childAt(rest, 0));
    evaluation.work();
  }
  if (isList(rest) && (isList(right) || (!lazy && right.kind === 'variable'))) return list(items, right);
  return lazy && items.length > 0 ? list(items, withChild(term, 0, rest)) : undefined;
}
