import type { Problem } from '../../language';
import { changeOfStrategy } from '../../language';
import type { LiveDocument } from '../execution/live-document';

/** The answers that need a word on their strategy, each with the fix that changes it. */
export function notesOn(live: LiveDocument | undefined): Problem[] {
  return (live?.answered() ?? []).flatMap(({ statement, answer: { note } }) => {
    if (!live || note === undefined) return [];
    const fixes = [changeOfStrategy(live.document.source.analysis, statement, 'beta')];
    return [{ ...statement.keyword, severity: 'note', message: note, fixes }];
  });
}
