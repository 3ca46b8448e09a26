import type { Analysis, Problem } from '../../language';
import { changeOfStrategy } from '../../language';
import type { Answered } from '../execution/live-document';

/** The answers that need a word on their strategy, each with the fix that changes it. */
export function notesOn(answered: readonly Answered[], analysis: Analysis): Problem[] {
  const notes: Problem[] = [];
  for (const { statement, answer } of answered) {
    if (answer.note === undefined) continue;
    const fixes = [changeOfStrategy(analysis, statement, 'beta')];
    notes.push({ ...statement.keyword, severity: 'note', message: answer.note, fixes });
  }
  return notes;
}
