import { MarkupKind } from 'vscode-languageserver';
import { count } from '../../calculus/program/budget';
import type { Answer, Printed, Trace } from '../../calculus/program/results';
import { traceLines } from '../../calculus/trace/text';
import type { Limits } from '../../runner/jobs';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import type { Answered } from '../execution/live-document';
import { CLIENT_COMMANDS, PANEL_COMMANDS, type TraceParams } from '../protocol';
import { shorten } from '../reports/answer';
import { answerDetails, codeBlock, commandLink, paragraphs } from '../reports/markdown';
import { markedSteps } from '../reports/marked-steps';
import { capabilitiesOf, LEVELS } from '../../calculus/program/capabilities';
import { type Target, wantsMore } from '../execution/targets';

const KEEP = { first: 14, last: 6 };
const WIDTH = 80;
const STEP_CHARACTERS = 1500;
const TRACING = { level: 'source', width: WIDTH, keep: KEEP, characters: STEP_CHARACTERS } as const;
/** Steps are what keeps a hover quick, so that it reads the same on a busy machine. The times are a backstop. */
const ANSWER_LIMITS: Limits = { steps: 500_000, milliseconds: 250 };
const TRACE_MILLISECONDS = 1000;
/** A run of more core steps than this is not traced to its end, since the hover would be late. */
const TRACEABLE_STEPS = 6000;
const REHEARSED_STEPS = 500;

/** Numbered steps, then the answer. The answer is computed first, since its step count tells whether the end is within reach. */
export async function describeReduction(
  { client, live, runners }: Services,
  document: OpenDocument,
  target: Target,
  signal: AbortSignal,
): Promise<string | undefined> {
  const program = target.program();
  if (typeof program === 'string') return undefined;
  const { notation } = client.settings;

  const known = target.whole && target.statement ? live.of(document)?.answerOf(target.statement) : undefined;
  const untraced =
    known?.answer ??
    (await runners.hover.run('answer', { program, notation }, { limits: ANSWER_LIMITS, signal })).response;

  const options = { ...TRACING, notation };
  const { response: trace } = await runners.hover.run(
    'trace',
    { program, options },
    { limits: reach(untraced), signal },
  );
  if (signal.aborted) return undefined;
  const answer = wantsMore(untraced) && trace.answer.status !== 'limit' ? trace.answer : untraced;
  if (trace.steps.length === 0) return answerDetails(answer);
  const lines = shownSteps(trace, answer);
  const linked = client.ours && client.hoverFormat === MarkupKind.Markdown;
  if (!linked) return paragraphs(codeBlock(lines.map(({ text }) => text).join('\n')), answerDetails(answer));

  const place: TraceParams = { uri: document.uri, range: document.source.rangeOf(target) };
  const command = CLIENT_COMMANDS.trace;
  const levels = LEVELS.map((level) => commandLink(level, command, { ...place, level }));
  return paragraphs(
    markedSteps(lines, { command, argument: (step) => ({ ...place, level: 'source', step }) }),
    answerDetails(answer),
    `Step through: ${levels.join(' · ')}`,
    target.whole &&
      capabilitiesOf(program).comparesStrategies &&
      commandLink('Compare by value, name and need', PANEL_COMMANDS.strategies, place),
  );
}

/** Starts the hover's worker, and lets it trace a short run if there is one, since its first trace is the slowest. */
export function rehearseReduction({ client, runners }: Services, answered: readonly Answered[]): void {
  runners.hover.warmUp();
  const short = answered.find(
    ({ answer }) => answer.status === 'value' && answer.steps > 0 && answer.steps <= REHEARSED_STEPS,
  );
  const program = short?.statement.program();
  if (!program) return;
  const options = { ...TRACING, notation: client.settings.notation };
  const limits = { steps: REHEARSED_STEPS, milliseconds: ANSWER_LIMITS.milliseconds };
  client.background(runners.hover.run('trace', { program, options }, { limits }));
}

function reach({ status, steps }: Answer): Limits {
  const endsSoon = status !== 'limit' && steps <= TRACEABLE_STEPS;
  return { steps: endsSoon ? Infinity : KEEP.first - 1, milliseconds: TRACE_MILLISECONDS };
}

/** The last steps of an unfinished trace are not its end, so only its start is shown. */
function shownSteps(trace: Trace, { status, steps: total }: Answer): Printed[] {
  const finished = trace.answer.status !== 'limit';
  const steps = finished ? trace.steps : trace.steps.slice(0, KEEP.first);
  const lines = traceLines({ steps }, { numbered: true }).map(shortened);
  const inAll = status === 'limit' ? '' : `: ${count(total, 'step')} of the calculus in all`;
  return finished
    ? lines
    : [...lines, { text: `… and more steps, which Trace shows${inAll} …`, marks: [], tokens: [] }];
}

function shortened({ text, marks, tokens }: Printed): Printed {
  const kept = shorten(text, STEP_CHARACTERS);
  const cut = <Part extends { start: number; end: number }>(parts: readonly Part[]): Part[] =>
    parts.filter(({ start }) => start < kept.length).map((part) => ({ ...part, end: Math.min(part.end, kept.length) }));
  return { text: kept, marks: cut(marks), tokens: cut(tokens) };
}
