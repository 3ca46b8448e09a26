/** What a hover says of a step. */
import { runsOf } from '../../calculus/printing/runs';
import type { Printed } from '../../calculus/program/results';
import { shorten } from './answer';
import { codeBlock, paragraphs, prose } from './markdown';
import { markedTerm } from './marked-steps';
import { explanationOf, type JudgedStep, SIGNS } from './verdicts';

const MESSAGE_CHARACTERS = 2000;
const HINT_CHARACTERS = 4000;

const HOLDS = { step: 'This step holds', steps: 'These steps hold', equal: 'This equation holds' } as const;

export interface Detail {
  /** Whether the redex can be tinted, as only our extension does. */
  readonly html: boolean;
  /** Whether the reader already sees the message, as an error. */
  readonly explained?: boolean;
}

export function stepDetails({ relation, verdict }: JudgedStep, { html, explained }: Detail): string {
  const explanation = prose(shorten(explanationOf(verdict), MESSAGE_CHARACTERS));
  if (verdict.verdict === 'holds') return `${SIGNS.holds} ${HOLDS[relation]}: ${explanation}`;
  const { help, counterexample } = verdict;
  return paragraphs(
    !explained && `${SIGNS[verdict.verdict]} ${explanation}`,
    help?.hint && hintOf(help.hint, html),
    counterexample && `These two programs differ:\n${codeBlock(counterexample.join('\n'))}`,
  );
}

function hintOf(term: Printed, html: boolean): string | undefined {
  if (term.text.length > HINT_CHARACTERS || !term.marks.some(({ role }) => role === 'redex')) return undefined;
  return paragraphs('Hint: reduce the marked part.', html ? markedTerm(term) : codeBlock(underlined(term), 'text'));
}

/** With a line of carets under the redex. */
function underlined(term: Printed): string {
  const width = (text: string): number => [...text.replace(/\p{M}/gu, '')].length;
  return runsOf({ ...term, tokens: [] })
    .flatMap((runs) => {
      const carets = runs.map(({ text, marks }) => (marks.includes('redex') ? '^' : ' ').repeat(width(text)));
      return [runs.map(({ text }) => text).join(''), carets.join('').trimEnd() || []].flat();
    })
    .join('\n');
}
