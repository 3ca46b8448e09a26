import type { Term } from '../../../calculus/terms/terms';
import type { Analysis } from '../../workspace/analysis';
import type { Span } from '../../syntax/spans';
import { scan } from '../../syntax/scanner';

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'imports';
}

const FOLDED: ReadonlySet<Term['kind']> = new Set(['case', 'lambda', 'mu', 'binder', 'macro', 'construct']);

/** Statements, the larger forms in them, and runs of imports or comments. A line starts at most one, the longest. */
export function foldsOf({ text, statements }: Analysis, lineAt: (offset: number) => number): Fold[] {
  const folds = new Map<number, Fold>();
  let run: Fold | undefined;
  const add = ({ start, end }: Span, kind?: Fold['kind']): boolean => {
    const [first, endLine] = [lineAt(start), lineAt(end)];
    const startLine = kind && run?.kind === kind && run.endLine + 1 >= first ? run.startLine : first;
    run = { startLine, endLine, ...(kind && { kind }) };
    if (endLine > (folds.get(startLine)?.endLine ?? startLine)) folds.set(startLine, run);
    return endLine > startLine;
  };
  const addComments = (from: number, to: number): void => {
    for (const { start, end } of scan(text.slice(from, to))) {
      const trailing = from > 0 && lineAt(from + start) === lineAt(from);
      if (!trailing || lineAt(from + end) > lineAt(from)) add({ start: from + start, end: from + end }, 'comment');
    }
  };
  let previous = 0;
  for (const statement of statements) {
    addComments(previous, statement.start);
    previous = statement.end;
    if (!add(statement, statement.kind === 'import' ? 'imports' : undefined)) continue;
    for (const { start, end, term } of statement.terms) {
      if (FOLDED.has(term.kind)) add({ start: statement.start + start, end: statement.start + end });
    }
  }
  addComments(previous, text.length);
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}
