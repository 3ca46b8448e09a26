/** The parts of a statement, found by its tokens, so that one with a syntax error has them too. */
import { type Analysis, scan, type Span, STEP_ARROWS } from '../../language';

/** Spares most statements the scan. */
const MAY_HAVE_STEPS = /-->|===|[→⟶↦↠≡]/;

type Text = Pick<Analysis, 'text'>;

/** Offsets count from the start of the document. */
export interface Parts {
  /** From the keyword to the end of the first term. */
  readonly head: Span;
  readonly term: Span;
  /** Where the first step or the `==>` starts, if there is one. */
  readonly rest: number | undefined;
  /** From `==>` to the end, and the text after that arrow. `after` is the end of the token or comment before it. */
  readonly expectation: (Span & { readonly text: string; readonly after: number }) | undefined;
}

export function textOf({ text }: Text, { start, end }: Span): string {
  return text.slice(start, end);
}

export function hasSteps(statement: Span, analysis: Text): boolean {
  const text = textOf(analysis, statement);
  return MAY_HAVE_STEPS.test(text) && scan(text).some(({ kind }) => STEP_ARROWS.has(kind));
}

export function partsOf(statement: Span, analysis: Text): Parts {
  const { start, end } = statement;
  const text = textOf(analysis, statement);
  const tokens = scan(text);
  const rest = tokens.find(({ kind }) => kind === '==>' || STEP_ARROWS.has(kind));
  const head = tokens.filter((token) => token.kind !== 'COMMENT' && token.end <= (rest?.start ?? Infinity));
  const headEnd = start + (head.at(-1)?.end ?? 0);
  const first = head[head[1]?.kind === 'by' ? 4 : 1];
  const index = tokens.findIndex(({ kind }) => kind === '==>');
  const arrow = tokens[index];
  return {
    head: { start, end: headEnd },
    term: { start: first ? start + first.start : headEnd, end: headEnd },
    rest: rest && start + rest.start,
    expectation: arrow && {
      start: start + arrow.start,
      end,
      text: text.slice(arrow.end).trim(),
      after: start + (tokens[index - 1]?.end ?? 0),
    },
  };
}

/** Where new lines can follow the statement: after a comment that ends its line, which belongs to that line. */
export function endOfLastLine({ end }: Span, { text }: Analysis): number {
  const rest = /[ \t]*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/y;
  rest.lastIndex = end;
  return rest.test(text) ? rest.lastIndex : end;
}

/** New text with the line breaks of the document. */
export function withLineBreaksOf({ text }: Analysis, added: string): string {
  return added.replace(/\r?\n/g, text.includes('\r\n') ? '\r\n' : '\n');
}
