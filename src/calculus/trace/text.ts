import { count } from '../program/budget';
import type { Printed, Span, Trace, TraceStep } from '../program/results';

const RULE_COLUMN = 9;

interface Options {
  readonly numbered: boolean;
  /** For a trace that comes in parts: the steps of the part before, so that no gap shows and the column stays. */
  readonly earlier?: { readonly last: number; readonly column: number };
}

/** How wide the rules of these steps make their column. */
export function ruleColumn(steps: readonly TraceStep[], atLeast: number = RULE_COLUMN): number {
  return steps.reduce((widest, { rule }) => Math.max(widest, rule.length + 1), atLeast);
}

/** One entry for each step, and one for each gap, with the terms in a column beside their rules. */
export function traceLines({ steps }: Pick<Trace, 'steps'>, { numbered, earlier }: Options): Printed[] {
  const digits = String(steps.at(-1)?.step ?? 0).length;
  const column = ruleColumn(steps, earlier?.column);
  const labelOf = ({ step, rule }: TraceStep): string =>
    (numbered ? `${String(step).padStart(digits)}  ` : '') + rule.padEnd(column);
  return steps.flatMap((step, index) => {
    const label = labelOf(step);
    const skipped = step.step - (steps[index - 1]?.step ?? earlier?.last ?? -1) - 1;
    const gap: Printed = { text: `${' '.repeat(label.length)}… ${count(skipped, 'step')} …`, marks: [], tokens: [] };
    return [...(skipped > 0 ? [gap] : []), beside(label, step.term)];
  });
}

/** The term after a label, with its further lines indented as far. */
function beside(label: string, { text, marks, tokens }: Printed): Printed {
  const newlines = [...text.matchAll(/\n/g)].map(({ index }) => index);
  const moved = (offset: number): number =>
    offset + label.length * (2 + newlines.findLastIndex((index) => index < offset));
  const move = <Role>({ start, end, role }: Span<Role>): Span<Role> => ({ start: moved(start), end: moved(end), role });
  return {
    text: label + text.replaceAll('\n', `\n${' '.repeat(label.length)}`),
    marks: marks.map(move),
    tokens: tokens.map(move),
  };
}
