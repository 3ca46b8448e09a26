/** The space between two words on one line. */
import { nextToken } from '../../syntax/scanner';
import { BRACKETS, OPENING } from '../../syntax/spellings';
import { isRuleName } from './words';
import type { Word } from './words';

export const CLOSERS: ReadonlySet<string> = new Set(Object.keys(BRACKETS));
export const MU_BINDERS: ReadonlySet<string> = new Set(['mu', 'mu_0', 'mu_r']);

const PUNCTUATION = new Set([...CLOSERS, ',', ';', '.', ':']);

/** Whether the first would read as something else with the second right after it. */
export function runTogether(first: string, second: string): boolean {
  return nextToken(first + second, 0)?.end !== first.length;
}

export function spaceBetween(left: Word, right: Word): string {
  // The author may have lined up the comments at the ends of several lines.
  if (right.text.startsWith('//')) return ' '.repeat(Math.max(1, right.gap.length));
  return touches(left, right) && !runTogether(left.text, right.text) ? '' : ' ';
}

function touches(left: Word, right: Word): boolean {
  if (isRuleName(left) || isRuleName(right)) return false;
  if (OPENING.has(left.kind) || PUNCTUATION.has(right.kind)) return true;
  if (right.kind === 'COMMENT') return false;
  if (left.kind === '-') return left.node?.$type !== 'Term' && right.kind !== '-';
  return left.kind === '\\' || left.kind === "'" || (MU_BINDERS.has(left.kind) && !left.text.startsWith('mu'));
}
