/** The marks at the ends of a derivation's lines. */
import type { StepVerdict } from '../../calculus/program/results';
import type { Span } from '../../language';
import type { Answered } from '../execution/live-document';
import type { InlineAnswer } from '../protocol';
import { oneLine } from '../reports/answer';
import { paragraphs, plain, prose } from '../reports/markdown';
import { partsOf } from '../reports/statement-parts';
import { stepDetails } from '../reports/step-details';
import { stepLabel } from '../reports/step-lines';
import {
  isError,
  type JudgedStep,
  judgedSteps,
  overallVerdict,
  SIGNS,
  stepWantsMore,
  summaryOf,
} from '../reports/verdicts';
import type { Lines } from '../workspace/lines';

const MESSAGE_CHARACTERS = 100;

type Verdict = StepVerdict['verdict'];

/** From the most to the least urgent. A line takes the look of its most urgent mark. */
const LOOKS: readonly (readonly [Verdict, Pick<InlineAnswer, 'status' | 'holds'>])[] = [
  ['fails', { status: 'value', holds: false }],
  ['open', { status: 'limit', holds: false }],
  ['undecided', { status: 'limit' }],
  ['holds', { status: 'value', holds: true }],
];

/** Its span is the text that it depends on, and ends on its line. */
interface Mark extends Span {
  readonly verdict: Verdict;
  readonly label: string;
  /** Its label when it has the line to itself. */
  readonly alone?: string;
  readonly details: string;
}

interface Showing {
  readonly lines: Lines;
  readonly html: boolean;
  /** Markdown that offers the larger budget. */
  readonly more: string;
}

/** One for each line on which a step or the `==>` ends, and the verdict on them all beside the first term. */
export function stepMarks(answered: Answered, showing: Showing): InlineAnswer[] {
  const { statement, answer, provisional } = answered;
  const { lines } = showing;
  const { head, expectation } = partsOf(statement, lines);
  const steps = judgedSteps(statement, answer);
  const marks: Mark[] = [];
  // A step is checked against the last term that is written before it.
  let before = statement.start;
  for (const step of steps) {
    if (!provisional || !stepWantsMore(step.verdict)) marks.push(markOf(step, before, answered, showing));
    if (step.verdict.verdict !== 'open') before = step.body.start;
  }
  // After a step that does not hold, the answer does not say whether the `==>` was judged.
  if (expectation && (answer.holds || answer.mismatch !== undefined)) {
    const { mismatch } = answer;
    const verdict = mismatch === undefined ? 'holds' : 'fails';
    const words = mismatch ?? (answer.status === 'stuck' ? `stuck: ${answer.message}` : 'finished');
    marks.push({
      start: before,
      end: statement.end,
      verdict,
      label: `${SIGNS[verdict]} ${oneLine(words, MESSAGE_CHARACTERS)}`,
      details: `${SIGNS[verdict]} ${prose(mismatch ?? 'The last term takes no further step, and ends as expected.')}`,
    });
  }

  const byLine = new Map<number, Mark[]>();
  for (const mark of marks)
    byLine.set(lines.numberAt(mark.end), [...(byLine.get(lines.numberAt(mark.end)) ?? []), mark]);
  const shown = [...byLine.values()].map((group): InlineAnswer => ({ ...joined(group, lines), step: true }));
  if (provisional || byLine.has(lines.numberAt(head.end)) || marks.length < 2) return shown;
  const label = summaryOf(answer, answer.derivation ?? []);
  return [joined([{ ...head, verdict: overallVerdict(answer), label, details: plain(label) }], lines), ...shown];
}

function markOf(step: JudgedStep, start: number, { offersRun }: Answered, { lines, html, more }: Showing): Mark {
  const { verdict } = step;
  // VS Code adds an error that reaches the end of the line to the hover of that line's mark.
  const explained = html && isError(verdict) && step.at.end === lines.lineSpan(lines.numberAt(step.end)).end;
  const offers = offersRun && stepWantsMore(verdict);
  return {
    start,
    end: step.end,
    verdict: verdict.verdict,
    label: stepLabel(verdict) + (offers ? '; Run allows more' : ''),
    alone: verdict.verdict === 'fails' ? `${SIGNS.fails} ${oneLine(verdict.message, MESSAGE_CHARACTERS)}` : undefined,
    details: paragraphs(stepDetails(step, { html, explained }), offers && more),
  };
}

function joined(marks: readonly Mark[], lines: Lines): InlineAnswer {
  const [, look] = LOOKS.find(([verdict]) => marks.some((mark) => mark.verdict === verdict)) ?? [];
  return {
    range: lines.rangeOf({ start: marks[0]?.start ?? 0, end: marks.at(-1)?.end ?? 0 }),
    status: 'value',
    ...look,
    label: marks.map(({ label, alone = label }) => (marks.length === 1 ? alone : label)).join('  '),
    details: marks.map(({ details }) => details).join('\n\n---\n\n'),
  };
}
