/** Which answers a document shows, and on which lines. Plain data, with no knowledge of the editor. */
import type { AnswersParams, InlineAnswer } from '../server/protocol';
import type { Position, Range } from './link';

/** After an edit, other statements keep their answers this long, so that one the server confirms does not blink. */
export const GRACE_MILLISECONDS = 300;

/** From the calmest to the most urgent. */
export const LOOKS = ['value', 'expectedStuck', 'limit', 'stuck', 'wrong'] as const;

export type Look = (typeof LOOKS)[number];

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export interface ShownAnswer extends InlineAnswer {
  /** When the first edit came that the server has not yet confirmed this answer for. */
  readonly doubtedAt?: number;
  /** A step's mark that has been in doubt for too long. It is not drawn, but a late report may bring it back. */
  readonly hidden?: boolean;
}

/** An edited statement loses its answer. The others move with their text, and are in doubt from `now`. */
export function afterEdit(answers: readonly ShownAnswer[], edit: Edit, now: number): ShownAnswer[] {
  return answers.flatMap((answer) => {
    const { start, end } = answer.range;
    const doubtedAt = answer.doubtedAt ?? now;
    const opensLineBelow = compare(edit.range.start, end) === 0 && /^\r?\n\s*$/.test(edit.text);
    if (compare(edit.range.start, end) > 0 || opensLineBelow) return [{ ...answer, doubtedAt }];
    const endsLineAbove = compare(edit.range.end, start) === 0 && /(^|\n)\s*$/.test(edit.text);
    if (compare(edit.range.end, start) >= 0 && !endsLineAbove) return [];
    return [{ ...answer, doubtedAt, range: { start: moved(start, edit), end: moved(end, edit) } }];
  });
}

/**
 * While statements are still running, answers in doubt keep the lines that have no new one. While a half-typed step
 * keeps its derivation from being read, the other steps keep their marks: each rests only on the text of its range.
 */
export function afterReport(answers: readonly ShownAnswer[], report: AnswersParams): ShownAnswer[] {
  const { unfinished, complete } = report;
  const answered = new Set(report.answers.map(lastLine));
  const kept = answers.flatMap((answer) => {
    if (answered.has(lastLine(answer))) return [];
    if (answer.step && unfinished && holds(unfinished, answer.range))
      return [{ ...answer, doubtedAt: undefined, hidden: undefined }];
    return !complete && answer.doubtedAt !== undefined ? [answer] : [];
  });
  return [...report.answers, ...kept];
}

export function withoutDoubtsUpTo(answers: readonly ShownAnswer[], time: number): ShownAnswer[] {
  return answers.flatMap((answer) => {
    if (answer.doubtedAt === undefined || answer.doubtedAt > time) return [answer];
    return answer.step ? [{ ...answer, hidden: true }] : [];
  });
}

export function byLastLine(answers: readonly ShownAnswer[]): Map<number, ShownAnswer[]> {
  const lines = new Map<number, ShownAnswer[]>();
  for (const answer of answers)
    if (!answer.hidden) lines.set(lastLine(answer), [...(lines.get(lastLine(answer)) ?? []), answer]);
  return lines;
}

/** The answers of one line are drawn as one, with the look of the most urgent. */
export function drawnAs(answers: readonly InlineAnswer[]): { readonly label: string; readonly look: Look } {
  const looks = new Set(answers.map(lookOf));
  const label = answers.map((answer) => answer.label).join('   ');
  return { label, look: LOOKS.findLast((look) => looks.has(look)) ?? 'value' };
}

function lookOf({ status, holds }: InlineAnswer): Look {
  if (status === 'value' && holds === false) return 'wrong';
  if (status === 'stuck' && holds) return 'expectedStuck';
  return status;
}

function lastLine(answer: InlineAnswer): number {
  return answer.range.end.line;
}

function holds(outer: Range, inner: Range): boolean {
  return compare(outer.start, inner.start) <= 0 && compare(inner.end, outer.end) <= 0;
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Where a position that follows the edit ends up. */
function moved({ line, character }: Position, { range: { start, end }, text }: Edit): Position {
  const breaks = text.split('\n').length - 1;
  const newEnd = breaks === 0 ? start.character + text.length : text.length - text.lastIndexOf('\n') - 1;
  return {
    line: line - end.line + start.line + breaks,
    character: line === end.line ? character - end.character + newEnd : character,
  };
}
