/** The latest steps up to the one shown, for the stepper's list. */
import { excerpt } from '../trace/excerpt';
import type { ListedStep } from '../trace/views';
import type { Numbered, Timeline } from './timeline';

const MOST_LISTED = 40;

/** A step, and the point that it leads to. */
export interface Line extends Numbered {
  readonly next: Numbered | undefined;
}

/** The steps that are shown before `last`, latest first. The caller may run out of time and keep those that it has. */
export function* linesBefore(timeline: Timeline, last: Numbered, shown: (at: Numbered) => boolean): Generator<Line> {
  let next = last;
  let listed = 1;
  for (const earlier of timeline.before(last.step)) {
    if (shown(earlier)) {
      yield { ...earlier, next };
      if (++listed === MOST_LISTED) return;
    }
    next = earlier;
  }
}

/** A name such as k₁ is explained under the first of the lines that has it. */
export function listed(lines: readonly Line[], ruleOf: (line: Line) => string | undefined): ListedStep[] {
  const introduced = new Set<string>();
  return lines.map((line) => {
    const { sourceStep } = line.point;
    const end = line.next?.point;
    const folds = sourceStep !== undefined && end?.sourceStep !== undefined;
    return {
      step: line.step,
      rule: ruleOf(line),
      term: excerpt(line.point.print(Infinity, { introduced })),
      sourceStep,
      standsFor: folds ? end.sourceStep - sourceStep : undefined,
    };
  });
}
