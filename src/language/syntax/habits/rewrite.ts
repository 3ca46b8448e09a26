/** Rewrites every habit in a text, so that one fix mends a line that has several. */
import type { Edit } from '../spans';
import { BINDINGS } from './bindings';
import { BRANCHES, GROUPS } from './branches';
import { commentsIn } from './comments';
import { CONTROL } from './control';
import { FUNCTIONS } from './functions';
import { atEachToken } from './habit';
import type { Found, Pass } from './habit';
import { BINDER_LETTERS, USED_LETTERS } from './letters';
import { lisp } from './lisp';
import { Source, TooMuchWork } from './source';
import type { Lookup } from './source';
import { LITERALS, OPERATOR_HABITS } from './spellings';
import { STATEMENTS } from './statements';
import { stepArrows } from './steps';
import { topLevel } from './top-level';

/** Each pass may count on those before it: an `=` compares only if it is left once all definitions are found. */
const PASSES: readonly Pass[] = [
  ({ text }) => commentsIn(text),
  lisp,
  atEachToken(...STATEMENTS),
  topLevel,
  atEachToken(...LITERALS),
  atEachToken(...FUNCTIONS, ...GROUPS),
  atEachToken(...CONTROL),
  atEachToken(...BINDINGS),
  atEachToken(...BRANCHES),
  stepArrows,
  atEachToken(...OPERATOR_HABITS),
  atEachToken(...BINDER_LETTERS),
  atEachToken(...BINDER_LETTERS),
  atEachToken(...USED_LETTERS),
];

export interface Rewritten {
  readonly text: string;
  /** The habit to report, with its place in the text as it was given. */
  readonly first: Found;
  /** How many different habits were mended. */
  readonly kinds: number;
}

export function rewrite(text: string, lookup: Lookup): Rewritten | undefined {
  try {
    return throughPasses(text, lookup);
  } catch (error) {
    if (error instanceof TooMuchWork) return undefined;
    throw error;
  }
}

function throughPasses(text: string, lookup: Lookup): Rewritten | undefined {
  let source = new Source(text, lookup);
  let first: Found | undefined;
  const messages = new Set<string | undefined>();
  for (const pass of PASSES) {
    const found = pass(source);
    first ??= found.find(({ weight }) => weight !== 'extra');
    if (!first || found.length === 0) continue;
    for (const { message } of found) messages.add(message);
    source = new Source(applied(source.text, compatible(found, source.text.length)), lookup);
    // Later passes would misread what could not be mended.
    if (found.some(({ edits }) => edits.length === 0)) break;
  }
  return first && { text: source.text, first, kinds: messages.size };
}

/** Of two habits that change the same text, the later waits for the next fix. */
function compatible(found: readonly Found[], length: number): Edit[] {
  const taken = new Uint8Array(length);
  return found.flatMap(({ edits }) => {
    if (edits.some(({ start, end }) => taken.subarray(start, end).includes(1) || (taken[start - 1] && taken[start])))
      return [];
    for (const { start, end } of edits) taken.fill(1, start, end);
    return edits;
  });
}

function applied(text: string, edits: Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}
