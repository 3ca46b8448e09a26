/** Explains the errors of a text as a habit from another language, if they are one. */
import { rewrite } from '../syntax/habits/rewrite';
import type { Rewritten } from '../syntax/habits/rewrite';
import type { Lookup } from '../syntax/habits/source';
import { scan } from '../syntax/scanner';
import type { Edit, Fix, Problem } from '../syntax/spans';
import { split } from '../syntax/split';
import { parseStatement } from './parse';

export interface Repair {
  /** It stands for all the errors of the text. */
  readonly problem: Problem;
  /** The top-level names that the fix would declare. */
  readonly declares: readonly string[];
}

const LONGEST_TITLE = 40;

/** `errors` are one syntax error, or else all the errors in names. */
export function repair(
  text: string,
  errors: readonly Problem[],
  isSyntax: boolean,
  lookup: Lookup,
): Repair | undefined {
  const [error] = errors;
  const rewritten = rewrite(text, lookup);
  if (!error || !rewritten) return undefined;
  const { start, end, message, weight, edits } = rewritten.first;
  const isCause = isSyntax
    ? (weight !== 'guess' && start <= error.end) || parses(rewritten.text)
    : errors.some((each) => each.start < end && start < each.end) && (edits.length === 0 || parses(rewritten.text));
  if (!isCause) return undefined;
  const fixes = edits.length > 0 && rewritten.text !== text ? [fixFor(text, rewritten)] : [];
  const problem: Problem = message ? { start, end, severity: 'error', message, fixes } : { ...error, fixes };
  return { problem, declares: declaredIn(rewritten.text) };
}

function parses(text: string): boolean {
  return split(text, undefined, parseStatement).every(({ content }) => !content.problem);
}

function declaredIn(text: string): string[] {
  let keyword = '';
  return scan(text).flatMap(({ kind, value }, index, tokens) => {
    if (kind === 'data' || kind === 'def' || kind === 'eval') keyword = kind;
    return tokens[index - 1]?.kind === 'def' || (keyword === 'data' && kind === 'UPPER') ? value : [];
  });
}

function fixFor(before: string, { text: after, kinds }: Rewritten): Fix {
  const edit = difference(before, after);
  const shown = edit.text.trim();
  const removed = before.slice(edit.start, edit.end).replace(edit.text, '').trim();
  if (before.slice(edit.start, edit.end).includes(edit.text))
    return { title: `Remove \`${removed.slice(0, LONGEST_TITLE)}\``, edits: [edit] };
  const isShort = shown.length <= LONGEST_TITLE && !/[\r\n]/.test(shown) && isBalanced(shown);
  return { title: isShort ? `Write \`${shown}\`` : `Rewrite ${kinds > 1 ? 'all this' : 'this'} in lmu`, edits: [edit] };
}

function isBalanced(text: string): boolean {
  let depth = 0;
  return (
    [...text].every(
      (character) => (depth += Number('(['.includes(character)) - Number(')]'.includes(character))) >= 0,
    ) && depth === 0
  );
}

/** One edit, from the first word that differs to the last. */
function difference(before: string, after: string): Edit {
  const [old, now] = [before.split(/(\s+|[()])/), after.split(/(\s+|[()])/)];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const [start, kept] = [old.slice(0, head).join('').length, old.slice(old.length - tail).join('').length];
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
