/** The operators and built-in functions, on values. */
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import { list, literal } from '../terms/build';
import type { Evaluation } from './evaluation';
import { isCons, isList } from '../terms/term-properties';
import { isFunction } from '../terms/functions';
import { chainItems, present } from '../algorithms/recursion';
import type { Chain } from '../algorithms/recursion';
import type { Binary, Constant, Operator, Term } from '../terms/terms';
import { childAt, withChild } from '../terms/tree';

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
    return result === undefined ? order(operator, a, b) : withinIntegerLimit(result);
  }
  if (typeof a !== 'string' || typeof b !== 'string') return undefined;
  evaluation.work(operator === '++' ? 1 : a.length / 1000);
  if (operator !== '++') return order(operator, a, b);
  if (a.length + b.length <= SIZE_LIMITS.stringLength) return a + b;
  throw new LimitReached('size', `a string grew beyond ${count(SIZE_LIMITS.stringLength, 'character')}`);
}

function isLarge(integer: bigint): boolean {
  return integer > LARGE_INTEGER || (integer < 0n && -integer > LARGE_INTEGER);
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
    default:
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
    default:
      return undefined;
  }
}

/** Compares two values' outermost parts: `undefined` if there is no telling, or else the pairs of fields still to compare. */
export type CompareRoots<V> = (a: V, b: V) => boolean | undefined | readonly [readonly V[], readonly V[]];

/** Left to right, up to the first difference or function. */
export function structurallyEqual<V>(
  first: V,
  second: V,
  compare: CompareRoots<V>,
  evaluation: Evaluation,
): boolean | undefined {
  const pending = [first, second];
  // Only a large value can share subtrees enough to matter, so small ones skip the bookkeeping.
  let partners: Map<V, V> | undefined;
  for (let compared = 0; pending.length > 0; compared++) {
    const b = pending.pop() as V;
    const a = pending.pop() as V;
    if (compared === 1000) partners = new Map();
    if (partners?.get(a) === b) continue;
    const roots = compare(a, b);
    if (roots === true) continue;
    if (!roots) return roots;
    evaluation.work(0.1);
    if (partners && partners.size < 100_000) partners.set(a, b);
    for (let i = roots[0].length - 1; i >= 0; i--) pending.push(present(roots[0][i]), present(roots[1][i]));
  }
  return true;
}

export const compareTerms: CompareRoots<Term> = (a, b) => {
  if (isFunction(a) || isFunction(b) || a.kind === 'variable' || b.kind === 'variable') return undefined;
  if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value;
  if (a.kind === 'prompt') return b.kind === 'prompt' && a.name === b.name;
  if (a.kind !== 'construct' || b.kind !== 'construct') return false;
  return a.tag.name === b.tag.name && a.fields.length === b.fields.length && [a.fields, b.fields];
};

/** The result of a strict operator whose operands are values, if it has one. */
export function operate(term: Binary, evaluation: Evaluation): Term | undefined {
  const { operator, left, right } = term;
  if (operator === '==' || operator === '!=') {
    const equal = structurallyEqual(left, right, compareTerms, evaluation);
    return equal === undefined ? undefined : literal(equal === (operator === '=='));
  }
  if (left.kind === 'literal' && right.kind === 'literal') {
    const result = onConstants(operator, left.value, right.value, evaluation);
    return result === undefined ? undefined : literal(result);
  }
  return operator === '++' && isList(left) ? append(term, evaluation) : undefined;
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

/** What `show` gives. It is a string of the program's, so it follows no setting and is never cut short. */
export function shown(value: Term, evaluation: Evaluation): string {
  const { text, cut } = evaluation.printer.value(value, 'ascii');
  evaluation.work(text.length);
  if (cut)
    throw new LimitReached('size', `show would give more than ${count(SIZE_LIMITS.valueCharacters, 'character')}`);
  return text;
}

/** The lines printed so far. It is immutable, so that a stepper can go back. */
export interface Output {
  readonly lines: Chain<string>;
  readonly lineCount: number;
  readonly characters: number;
}

export const NO_OUTPUT: Output = { lines: undefined, lineCount: 0, characters: 0 };

export function withPrinted(output: Output, value: Term, evaluation: Evaluation): Output {
  const line =
    value.kind === 'literal' && typeof value.value === 'string' ? value.value : evaluation.printer.value(value).text;
  const { outputLines, outputCharacters } = SIZE_LIMITS;
  evaluation.work(line.length);
  if (output.lineCount >= outputLines)
    throw new LimitReached('size', `the output grew beyond ${count(outputLines, 'line')}`);
  if (output.characters + line.length > outputCharacters) {
    throw new LimitReached('size', `the output grew beyond ${count(outputCharacters, 'character')}`);
  }
  return {
    lines: { head: line, tail: output.lines },
    lineCount: output.lineCount + 1,
    characters: output.characters + line.length,
  };
}

export function linesOf(output: Output): string[] {
  return chainItems(output.lines).reverse();
}
