/** The subterm that "Trace to here" means. It may be open, since it is only looked for and never run alone. */
import type { Place, Term } from '../../../calculus/terms/terms';
import type { SourceTerm } from '../../lowering/context';
import type { Span } from '../../syntax/spans';
import type { Analysis, Statement } from '../../workspace/analysis';
import { nodeOf } from './names';

const STEPPING: ReadonlySet<Term['kind']> = new Set([
  'apply',
  'binary',
  'negate',
  'if',
  'let',
  'case',
  'mu',
  'binder',
  'dynamic',
  'macro',
] as const);

/** The term that is selected; or else the innermost one around the selection that can take a step. */
export function redexCandidate(
  analysis: Analysis,
  selection: Span,
): (Span & { readonly statement: Statement; readonly place: Place }) | undefined {
  const selected = analysis.text.slice(selection.start, selection.end);
  const from = selection.start + Math.max(0, selected.search(/\S/));
  const statement = analysis.statementAt(from);
  if (!statement) return undefined;
  const start = from - statement.start;
  // Only the first term of a derivation is run.
  const [step] = nodeOf(statement).linked.lowered.query?.derivation ?? [];
  if (step && start >= step.whole.start) return undefined;
  const end = start + selected.trim().length;
  const text = analysis.text.slice(statement.start);
  const innermostFirst = statement.terms.toSorted((a, b) => a.end - a.start - (b.end - b.start));
  const callees = new Set(statement.terms.flatMap(({ term }) => (term.kind === 'apply' ? [term.callee] : [])));

  const opened = start + text.slice(start, end).search(/[^\s(]|$/);
  const isSelected = (part: SourceTerm): boolean =>
    start <= part.start && part.start <= opened && part.end <= end && /^[\s)]*$/.test(text.slice(part.end, end));
  const steps = ({ term }: SourceTerm): boolean =>
    term.kind === 'apply' || term.kind === 'global'
      ? !callees.has(term) && (term.kind === 'apply' || term.arity === 0)
      : STEPPING.has(term.kind);
  const found =
    innermostFirst.findLast(isSelected) ??
    innermostFirst.find((part) => part.start <= start && end <= part.end && steps(part));
  const place = found?.term.place;
  return place && { statement, place, start: statement.start + found.start, end: statement.start + found.end };
}
