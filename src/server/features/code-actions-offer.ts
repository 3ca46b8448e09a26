import { CodeActionKind, type Diagnostic } from 'vscode-languageserver';
import type { Fix, Problem } from '../../language';
import type { Lines } from '../workspace/lines';

/** A code action, before it is put in the form that the client takes. */
export interface Offer {
  readonly fix: Fix;
  readonly kind: CodeActionKind;
  readonly diagnostics?: Diagnostic[];
}

/** The fixes of a problem, tied to those of the client's diagnostics that show it. */
export function offersFor(problem: Problem, lines: Lines, shown: readonly Diagnostic[]): Offer[] {
  const here = shown.filter(({ range }) => {
    const { start, end } = lines.spanOf(range);
    return start === problem.start && end === problem.end;
  });
  // A long message is shown shortened, so it may match by its place alone.
  const exact = here.filter(({ message }) => message === problem.message);
  const diagnostics = exact.length > 0 ? exact : here;
  return (problem.fixes ?? []).map((fix) => ({ fix, kind: CodeActionKind.QuickFix, diagnostics }));
}
