import type { Answer, Trace } from '../../calculus/results';
import type { Limits } from '../../runner/jobs';
import type { OpenDocument } from '../documents';
import type { Services } from '../feature';
import { shorten } from '../reports/answer';
import { answerDetails, codeBlock, paragraphs } from '../reports/markdown';
import { stepLines } from '../reports/trace';
import { type Target, wantsMore } from '../targets';

const KEEP = { first: 14, last: 6 };
const WIDTH = 80;
const STEP_CHARACTERS = 1500;
const ANSWER_MILLISECONDS = 30;
const TRACE_MILLISECONDS = 400;
/** A run of more core steps than this is not traced to its end, since the hover would be late. */
const TRACEABLE_STEPS = 100_000;

/** Numbered steps, then the answer. The fast evaluator goes first, and tells whether the end is within reach. */
export async function describeReduction(
  { client, live, runners }: Services, document: OpenDocument, target: Target, signal: AbortSignal,
): Promise<string | undefined> {
  const program = target.program();
  if (typeof program === 'string') return undefined;
  const { notation, live: budget } = client.settings;

  const known = target.whole && target.statement ? live.of(document)?.answerOf(target.statement) : undefined;
  const limits = { steps: budget.steps, milliseconds: ANSWER_MILLISECONDS };
  const fast = known?.answer ?? (await runners.hover.run('answer', { program, notation }, { limits, signal })).response;

  const options = { level: 'source', notation, width: WIDTH, keep: KEEP } as const;
  const { response: trace } = await runners.hover.run('trace', { program, options }, { limits: reach(fast), signal });
  if (signal.aborted) return undefined;
  const answer = wantsMore(fast) && trace.answer.status !== 'limit' ? trace.answer : fast;
  return paragraphs(trace.steps.length > 0 && codeBlock(shownSteps(trace).join('\n')), answerDetails(answer));
}

function reach({ status, steps }: Answer): Limits {
  const endsSoon = status !== 'limit' && steps <= TRACEABLE_STEPS;
  return { steps: endsSoon ? Infinity : KEEP.first - 1, milliseconds: TRACE_MILLISECONDS };
}

/** The last steps of an unfinished trace are not its end, so only its start is shown. */
function shownSteps(trace: Trace): string[] {
  const finished = trace.answer.status !== 'limit';
  const steps = finished ? trace.steps : trace.steps.slice(0, KEEP.first);
  const lines = stepLines({ ...trace, steps }, { numbered: true }).map(line => shorten(line, STEP_CHARACTERS));
  return finished ? lines : [...lines, '… and more steps, which Trace shows …'];
}
