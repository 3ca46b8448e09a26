/** The forms in which a whole trace is written, by `lmu trace` and by the stepper's Export. */
import type { Answer, Level, Notation, Trace, TraceOptions, TraceStep } from '../../../calculus/program/results';
import type { ExportFormat } from '../../protocol/stepper';
import { answerText } from '../answer';
import { stepLines, TRACE_WIDTH } from '../trace';
import { LATEX_WIDTH, latexOf } from './latex';

/** Where a statement is, and how long it took. */
export interface Provenance {
  readonly file: string;
  readonly line: number;
  readonly milliseconds: number;
}

export const EXPORT_FORMATS: readonly ExportFormat[] = ['text', 'json', 'latex', 'svg'];

/** The formats that list the steps. SVG is the chart of the run. */
type StepFormat = Exclude<ExportFormat, 'svg'>;

export function traceOptionsFor(format: StepFormat, level: Level, notation: Notation): TraceOptions {
  if (format === 'latex') return { level, notation: 'unicode', width: LATEX_WIDTH, shortened: level === 'outline' };
  return format === 'json'
    ? { level, notation, width: Infinity }
    : { level, notation, width: TRACE_WIDTH, shortened: true };
}

export function exportLines(format: StepFormat, trace: Trace, provenance: Provenance): string[] {
  const { steps, answer } = trace;
  switch (format) {
    case 'text':
      return [...stepLines(trace, { numbered: false }), ...answer.output, answerText(answer)];
    case 'latex':
      return [latexOf(trace)];
    case 'json':
      return [
        ...steps.filter(({ expected }) => !expected).map(stepJson),
        answerJson(answer, provenance, otherSide(steps)),
      ];
  }
}

/** A line of its own is a step of the statement's term, so the steps after `==>` go with the verdict. */
function otherSide(steps: readonly TraceStep[]): object {
  const side = steps.filter(({ expected }) => expected);
  const expectedSteps = side.map(({ rule, term }, step) => ({ step, rule: step === 0 ? '' : rule, term: term.text }));
  return side.length > 0 ? { expectedSteps } : {};
}

export function stepJson({ step, rule, term, source }: TraceStep): string {
  return JSON.stringify({ step, rule, term: term.text, sourceStep: source?.step, standsFor: source?.steps });
}

export function answerJson(answer: Answer, { file, line, milliseconds }: Provenance, more: object = {}): string {
  return JSON.stringify({
    file,
    line,
    status: answer.status,
    ...(answer.status === 'value' ? { value: answer.value } : { message: answer.message }),
    output: answer.output,
    holds: answer.holds,
    note: answer.note,
    ...more,
    ms: Math.round(milliseconds * 1000) / 1000,
  });
}
