import { MarkupKind } from 'vscode-languageserver';
import { count, STEPS_BY_RULES } from '../../calculus/program/budget';
import type { Answer, Level, Printed, Trace, TraceStep } from '../../calculus/program/results';
import { traceLines } from '../../calculus/trace/text';
import type { Limits } from '../../runner/jobs';
import type { OpenDocument } from '../workspace/documents';
import type { Lines } from '../workspace/lines';
import type { Services } from './feature';
import type { Answered } from '../execution/live-document';
import { CLIENT_COMMANDS, PANEL_COMMANDS, type TraceParams } from '../protocol';
import { shorten } from '../reports/answer';
import { answerAlone, answerDetails, codeBlock, commandLink, outputOf, paragraphs } from '../reports/markdown';
import { markedSteps } from '../reports/marked-steps';
import { capabilitiesOf, LEVELS } from '../../calculus/program/capabilities';
import { type Target, wantsMore } from '../execution/targets';

const KEEP = { first: 14, last: 6 };
const WIDTH = 74;
const STEP_CHARACTERS = 1500;
const TRACING = { level: 'source', width: WIDTH, keep: KEEP, characters: STEP_CHARACTERS, shortened: true } as const;
/** About what VS Code shows of a hover at its default size. */
const FITTING_LINES = 12;
/** Steps are what keeps a hover quick, so that it reads the same on a busy machine. The times are a backstop. */
const ANSWER_LIMITS: Limits = { steps: 500_000, milliseconds: 250 };
const TRACE_MILLISECONDS = 1000;
/** A run of more core steps than this is not traced to its end, since the hover would be late. */
const TRACEABLE_STEPS = 6000;
/** The steps of `source` that the outline of a longer run looks at. */
const OUTLINED_STEPS = 1500;
/** A run of more core steps than this is not first tried at `source`, which would double the wait. */
const SURELY_LONG_STEPS = 2000;
const REHEARSED_STEPS = 500;

/** The answer, the links, then numbered steps. The answer's step count tells whether the end is within reach of a trace. */
export async function describeReduction(
  { client, live, runners }: Services,
  document: OpenDocument,
  text: Lines,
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

  const reach = endsSoon(untraced) ? Infinity : OUTLINED_STEPS;
  const limits = { steps: endsSoon(untraced) ? Infinity : KEEP.first - 1, milliseconds: TRACE_MILLISECONDS };
  const traceAt = async (level: Level): Promise<Trace> => {
    const options = { ...TRACING, notation, level, reach };
    return (await runners.hover.run('trace', { program, options }, { limits, signal })).response;
  };
  const source = untraced.shared || untraced.steps > SURELY_LONG_STEPS ? undefined : await traceAt('source');
  const outline = source && fits(source) ? undefined : await traceAt('outline');
  // With no control and no output, an outline is one fold, and says less than the two ends of `source`.
  const level = outline && outline.steps.filter(({ expected }) => !expected).length > 2 ? 'outline' : 'source';
  const trace = (level === 'outline' ? outline : source) ?? (await traceAt('source'));
  if (signal.aborted) return undefined;
  const answer = wantsMore(untraced) && trace.answer.status !== 'limit' ? trace.answer : untraced;
  if (trace.steps.length === 0) return answerDetails(answer);

  const lines = shownSteps(trace);
  const length = lengthOf(trace, answer);
  if (!client.ours || client.hoverFormat !== MarkupKind.Markdown) {
    return paragraphs(
      answerAlone(answer),
      length,
      codeBlock(lines.map(({ text }) => text).join('\n')),
      outputOf(answer),
    );
  }

  const place: TraceParams = { uri: document.uri, range: text.rangeOf(target) };
  const command = CLIENT_COMMANDS.trace;
  const levels = LEVELS.filter((each) => each !== 'cek' || capabilitiesOf(program).levels.includes(each));
  const links = levels.map((each) => commandLink(each, command, { ...place, level: each }));
  if (target.whole && capabilitiesOf(program).comparesStrategies) {
    links.push(commandLink('Compare by value, name and need', PANEL_COMMANDS.strategies, place));
  }
  const opened = (step: number): TraceParams | undefined => {
    const within = trace.steps.find((each) => each.step === step)?.source;
    return within && { ...place, level: 'source', step: within.step - within.steps };
  };
  return paragraphs(
    answerAlone(answer),
    `${length} Step through: ${links.join(' · ')}`,
    markedSteps(lines, { command, argument: (step) => ({ ...place, level, step }), opened }),
    outputOf(answer),
  );
}

/** Starts the hover's worker, and lets it trace a short run if there is one, since its first trace is the slowest. */
export function rehearseReduction({ client, runners }: Services, answered: readonly Answered[]): void {
  runners.hover.warmUp();
  const short = answered.find(
    ({ answer }) =>
      !answer.derivation && answer.status === 'value' && answer.steps > 0 && answer.steps <= REHEARSED_STEPS,
  );
  const program = short?.statement.program();
  if (!program) return;
  const options = { ...TRACING, notation: client.settings.notation };
  const limits = { steps: REHEARSED_STEPS, milliseconds: ANSWER_LIMITS.milliseconds };
  client.background(runners.hover.run('trace', { program, options }, { limits }));
}

function endsSoon({ status, steps, shared }: Answer): boolean {
  return status !== 'limit' && !shared && steps <= TRACEABLE_STEPS;
}

function fits({ steps, answer }: Trace): boolean {
  const lines = steps.reduce((sum, { term }) => sum + term.text.split('\n').length, 0);
  return answer.status !== 'limit' && lines <= FITTING_LINES;
}

/** How many steps there are, as a sentence. */
function lengthOf(shown: Trace, answer: Answer): string {
  const [own, atSource] = [shown.answer.steps, shown.steps.at(-1)?.source?.step];
  if (shown.answer.status !== 'limit') {
    const turn = shown.steps.find(({ expected }) => expected);
    const numberOf = (step?: TraceStep): number => step?.source?.step ?? step?.step ?? 0;
    const other = numberOf(shown.steps.at(-1)) - numberOf(turn);
    if (turn) return `${count(numberOf(turn) - 1, 'step')} for the first image, and ${other} for the second.`;
    return atSource === undefined ? `${count(own, 'step')}.` : `${count(atSource, 'step')}, ${own} in outline.`;
  }
  const outlined = atSource === undefined ? '' : ', in outline';
  if (answer.status === 'limit') return `The first steps${outlined}.`;
  return `${answer.shared ? 'Over ' : ''}${count(answer.shared ? STEPS_BY_RULES : answer.steps, 'step')} of the calculus${outlined}.`;
}

/** The last steps of an unfinished trace are not its end, so only its start is shown. */
function shownSteps(trace: Trace): Printed[] {
  const finished = trace.answer.status !== 'limit';
  const steps = finished ? trace.steps : trace.steps.slice(0, KEEP.first);
  const lines = traceLines({ steps }, { numbered: true }).map(shortened);
  return finished ? lines : [...lines, { text: '… and more steps, which Trace shows …', marks: [], tokens: [] }];
}

function shortened({ text, marks, tokens }: Printed): Printed {
  const kept = shorten(text, STEP_CHARACTERS);
  const cut = <Part extends { start: number; end: number }>(parts: readonly Part[]): Part[] =>
    parts.filter(({ start }) => start < kept.length).map((part) => ({ ...part, end: Math.min(part.end, kept.length) }));
  return { text: kept, marks: cut(marks), tokens: cut(tokens) };
}
