/** A hover's steps as HTML, since a Markdown code block can neither mark a redex nor hold a link. */
import { type Run, runsOf } from '../../calculus/printing/runs';
import type { Printed, TokenKind } from '../../calculus/program/results';
import { commandUri } from './markdown';

/** VS Code keeps a `style` only if it is made of these properties, in this order, and theme colours or hex. */
const REDEX = 'background-color:var(--vscode-lmu-redexBackground);';

const COLOURS: ReadonlyMap<TokenKind, string> = new Map([
  ['keyword', 'debugTokenExpression-name'],
  ['number', 'debugTokenExpression-number'],
  ['string', 'debugTokenExpression-string'],
  ['prompt', 'debugTokenExpression-type'],
]);

/** VS Code cuts a hover off at 100,000 characters. */
const LONGEST_COLOURED = 60_000;
const SHORTEST_SPAN = 60;

export interface Link {
  readonly command: string;
  readonly argument: (step: number) => object;
  /** For a step that stands for several: the argument that shows those. */
  readonly opened: (step: number) => object | undefined;
}

/** `lines` are numbered, as `traceLines` makes them. Each number links to its step, and each "5 steps" to those. */
export function markedSteps(lines: readonly Printed[], link: Link): string {
  const html = (coloured: boolean): string =>
    `<pre>${lines.map((line) => lineHtml(line, link, coloured)).join('\n')}</pre>`;
  const spans = lines.reduce((sum, { tokens }) => sum + tokens.filter(({ role }) => COLOURS.has(role)).length, 0);
  const coloured = spans * SHORTEST_SPAN <= LONGEST_COLOURED && html(true);
  return coloured && coloured.length <= LONGEST_COLOURED ? coloured : html(false);
}

/** One term, with its redex tinted. */
export function markedTerm(term: Printed): string {
  return `<pre>${termHtml(term, term.tokens.length * SHORTEST_SPAN <= LONGEST_COLOURED / 4)}</pre>`;
}

function termHtml(term: Printed, coloured: boolean): string {
  return runsOf(coloured ? term : { ...term, tokens: [] })
    .map((runs) => runs.map(runHtml).join(''))
    .join('\n');
}

function lineHtml(line: Printed, link: Link, coloured: boolean): string {
  const html = termHtml(line, coloured);
  const anchor = (argument: object, title: string, text: string): string =>
    `<a href="${commandUri(link.command, argument)}" title="${title}">${text}</a>`;
  return html.replace(/^( *)(\d+)(?: {2}([\d,]+ steps))?/, (_, margin: string, step: string, fold?: string) => {
    const number = margin + anchor(link.argument(Number(step)), 'Open the stepper here', step);
    const opened = fold && link.opened(Number(step));
    return fold ? `${number}  ${opened ? anchor(opened, 'Open these steps', fold) : fold}` : number;
  });
}

function runHtml({ text, token, marks }: Run): string {
  const colour = token && COLOURS.get(token);
  const style = (colour ? `color:var(--vscode-${colour});` : '') + (marks.includes('redex') ? REDEX : '');
  const escaped = text.replace(/[&<>"`$\\[]/g, (character) => `&#${character.charCodeAt(0)};`);
  return style ? `<span style="${style}">${escaped}</span>` : escaped;
}
