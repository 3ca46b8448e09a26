import type { Trace } from '../../calculus/program/results';
import { traceLines } from '../../calculus/trace/text';

/** How long a trace that the user asked for may be, unless they say otherwise. */
export const TRACE_STEPS = 10_000;

export const TRACE_WIDTH = 100;

export function stepLines(trace: Trace, options: { readonly numbered: boolean }): string[] {
  return traceLines(trace, options).map((line) => line.text);
}
