/** The forms in which a whole trace is written, by `lmu trace` and by the stepper's Export. */
import type { Answer, Level, Notation, Trace, TraceOptions } from '../../../calculus/program/results';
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

export const EXPORT_FORMATS: readonly ExportFormat[] = ['text', 'json', 'latex'];

export function traceOptionsFor(format: ExportFormat, level: Level, notation: Notation): TraceOptions {
  if (format === 'latex') return { level, notation: 'unicode', width: LATEX_WIDTH };
  return { level, notation, width: format === 'json' ? Infinity : TRACE_WIDTH };
}

export function exportLines(format: ExportFormat, trace: Trace, provenance: Provenance): string[] {
  const { steps, answer } = trace;
  switch (format) {
    case 'text':
      return [...stepLines(trace, { numbered: false }), ...answer.output, answerText(answer)];
    case 'latex':
      return [latexOf(trace)];
    case 'json':
      return [
        ...steps.map(({ step, rule, term }) => JSON.stringify({ step, rule, term: term.text })),
        answerJson(answer, provenance),
      ];
  }
}

export function answerJson(answer: Answer, { file, line, milliseconds }: Provenance): string {
  return JSON.stringify({
    file,
    line,
    status: answer.status,
    ...(answer.status === 'value' ? { value: answer.value } : { message: answer.message }),
    output: answer.output,
    holds: answer.holds,
    note: answer.note,
    ms: Math.round(milliseconds * 1000) / 1000,
  });
}
