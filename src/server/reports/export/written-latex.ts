/** A derivation in LaTeX, as its author wrote it. Nothing is run. */
import type { Run } from '../../../calculus/printing/runs';
import { spellName } from '../../../calculus/printing/words';
import type { Extent, WrittenStep } from '../../../calculus/program/program';
import type { TokenKind } from '../../../calculus/program/results';
import { type Analysis, scan, type Span, type Statement } from '../../../language';
import { partsOf, textOf } from '../statement-parts';
import { inDocument } from '../verdicts';
import { environmentsOf, labelled, rowsOfLines } from './latex';

type Token = ReturnType<typeof scan>[number];

const BLANK = '\\underline{\\hspace{8em}}';

/** By the spelling, without a final star. */
const ARROWS: ReadonlyMap<string, string> = new Map([
  ['→', '\\rightarrow'],
  ['↦', '\\mapsto'],
  ['↠', '\\twoheadrightarrow'],
  ['===', '\\equiv'],
  ['≡', '\\equiv'],
]);

/** By the kind of the token. */
const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '\\': 'λ',
    mu: 'μ',
    mu_0: 'μ₀',
    mu_r: 'μᵣ',
    ']_0': ']₀',
    '=>': '⇒',
    '->': '→',
    '!=': '≠',
    '<=': '≤',
    '>=': '≥',
  }),
);

const BINDERS: ReadonlySet<string> = new Set(['\\', 'mu', 'mu_0', 'mu_r']);

export function writtenLatex(statement: Statement, steps: readonly WrittenStep[], analysis: Analysis): string {
  const macros = new Set(
    statement.occurrences
      .filter((each) => analysis.declarationOf(each)?.kind === 'macro')
      .map(({ start }) => statement.start + start),
  );
  // Of the whole statement, since what `→` is depends on what comes before it.
  const tokens = scan(textOf(analysis, statement))
    .filter(({ kind }) => kind !== 'COMMENT')
    .map((token) => inDocument(statement, token));
  let next = 0;
  /** Call it for spans in the order of the text. */
  const rows = (arrow: string, { start, end }: Span): string[] => {
    while ((tokens[next]?.start ?? Infinity) < start) next++;
    const first = next;
    while ((tokens[next]?.end ?? Infinity) <= end) next++;
    return rowsOfLines(arrow, linesOf(tokens.slice(first, next), analysis.text, macros));
  };
  const written = (part: Extent): string => textOf(analysis, inDocument(statement, part));

  const { term, expectation } = partsOf(statement, analysis);
  return environmentsOf([
    ...rows('', term),
    ...steps.flatMap((step) => {
      const arrow = labelled(arrowOf(written(step.arrow)), step.rule?.name);
      return step.term ? rows(arrow, inDocument(statement, step.body)) : [`${arrow}& ${BLANK}`];
    }),
    ...(expectation ? rows(labelled('\\Longrightarrow'), { ...expectation, start: expectation.start + 1 }) : []),
  ]);
}

function arrowOf(written: string): string {
  const plain = written.replace(/[*∗]$/, '');
  return (ARROWS.get(plain) ?? '\\longrightarrow') + (plain === written ? '' : '^{*}');
}

/** The author's line breaks stay, and any other gap is one space. */
function linesOf(tokens: readonly Token[], text: string, macros: ReadonlySet<number>): Run[][] {
  const lines: Run[][] = [[]];
  const space = (width: number): Run => ({ text: ' '.repeat(width), token: undefined, marks: [] });
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const gap = previous ? text.slice(previous.end, token.start) : '';
    if (/[\r\n]/.test(gap)) lines.push([space(2)]);
    else if (gap && !BINDERS.has(previous?.kind ?? '')) lines.at(-1)?.push(space(1));
    // A quote is typeset with the prompt after it.
    if (token.kind === "'") return;
    const [look, role] = lookOf(token, text, macros);
    const shown = previous?.kind === "'" ? `'${look}` : look;
    lines.at(-1)?.push({ text: shown, token: role, marks: [] });
  });
  return lines;
}

function lookOf(token: Token, text: string, macros: ReadonlySet<number>): [string, TokenKind | undefined] {
  const { kind, value, start, end } = token;
  if (kind === 'STRING') return [text.slice(start, end), 'string'];
  if (kind === 'INT') return [value, 'number'];
  if (kind === 'PROMPT') return [spellName(value, 'unicode'), 'prompt'];
  if (kind === 'UPPER') return [value, 'constructor'];
  if (kind === 'NAME') return [value, macros.has(start) ? 'macro' : 'variable'];
  return [SYMBOLS.get(kind) ?? kind, 'keyword'];
}
