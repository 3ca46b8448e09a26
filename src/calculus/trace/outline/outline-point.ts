/** The `outline` level: the steps of `source` that move a context or print, and one step for each stretch between them. */
import { count, LimitReached, outOfSteps } from '../../program/budget';
import type { Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import type { Term } from '../../terms/terms';
import { narrowResult } from '../narrowing';
import { printWithDefinitions } from '../step-printing';
import type { Shortening, SourcePoint, TracePoint } from '../trace-point';
import type { StepDetail } from '../views';
import { Abbreviations } from './abbreviations';

/** A loop with no control in it must still take steps, so that a limit on them can end it. */
const LONGEST_FOLD = 20_000;

/** The source steps that one step of the outline stands for. */
interface Stretch {
  readonly end: SourcePoint;
  readonly steps: number;
  /** Its first step, if that is one to show and not to fold. */
  readonly shown?: SourcePoint;
}

interface Outlining {
  readonly evaluation: Evaluation;
  readonly abbreviations: Abbreviations;
  /** The step of `source` beyond which the outline gives up. */
  readonly reach: number;
}

export class OutlinePoint implements TracePoint {
  /** It holds no later point of the outline, so keeping this point keeps little else. */
  private ahead: Stretch | undefined;

  private constructor(
    private readonly run: Outlining,
    private readonly behind: Stretch,
    readonly sourceStep: number,
  ) {
    run.abbreviations.notice(() => behind.end.markedTerm(true), sourceStep);
  }

  static start(first: SourcePoint, evaluation: Evaluation, reach: number): OutlinePoint {
    const run = { evaluation, abbreviations: new Abbreviations(evaluation), reach };
    return new OutlinePoint(run, { end: first, steps: 0, shown: first }, 0);
  }

  get rule(): string {
    return ruleOf(this.behind);
  }

  get byControl(): boolean {
    return this.behind.shown?.movesContext ?? false;
  }

  get tick(): number {
    return this.behind.end.tick;
  }

  get effects(): Effects {
    return this.behind.end.effects;
  }

  get value(): Term | undefined {
    return this.behind.end.value;
  }

  next(): OutlinePoint {
    const stretch = this.stretch();
    return new OutlinePoint(this.run, stretch, this.sourceStep + stretch.steps);
  }

  print(width: number, shortening?: Shortening): Printed {
    const { end } = this.behind;
    return shortening ? this.abbreviated(end.markedTerm(true), width, shortening.introduced) : end.print(width);
  }

  detail(width: number, continues: boolean): StepDetail {
    const { sourceStep } = this;
    const { end } = this.behind;
    const introduced = new Set<string>();
    if (!continues) return { ...end.detail(width, false), before: this.print(width, { introduced }), sourceStep };

    const [stretch, next] = [this.stretch(), this.next()];
    const isFold = !stretch.shown && stretch.steps > 1;
    // An operator's step with its β is two steps of `source`, and the second makes the result.
    const last = stretch.shown && stretch.steps > 1 ? stretch.shown : end;
    const first = end.detail(width, !isFold);
    const [start, result] = isFold ? [] : [end.markedStep?.().before, last.markedStep?.().after];
    const before = this.abbreviated(start ?? end.markedTerm(true), width, introduced);
    const after = next.abbreviated(result ?? stretch.end.markedTerm(true), width, introduced);
    return {
      before,
      after: !result ? { ...after, marks: [] } : introduced.size > 0 ? after : narrowResult(before, after),
      rule: ruleOf(stretch),
      form: isFold ? 'steps that neither move a context nor print' : first.form,
      sourceStep,
      standsFor: stretch.steps,
      place: first.place,
      pictureBefore: first.pictureBefore,
      pictureAfter: (last === end ? first : last.detail(width, true)).pictureAfter,
    };
  }

  private abbreviated(whole: Term, width: number, introduced: Set<string>): Printed {
    const { abbreviations, evaluation } = this.run;
    const { term, definitions } = abbreviations.abbreviate(whole, this.sourceStep, introduced);
    return printWithDefinitions(term, definitions, width, evaluation);
  }

  private stretch(): Stretch {
    const room = this.run.reach - this.sourceStep;
    this.ahead ??= stretchFrom(this.behind.end, Math.min(LONGEST_FOLD, room + 1));
    if (this.ahead.steps > room) throw outOfSteps(this.run.reach);
    return this.ahead;
  }
}

function ruleOf({ end, steps, shown }: Stretch): string {
  return shown?.rule ?? (steps === 1 ? end.rule : count(steps, 'step'));
}

function stretchFrom(start: SourcePoint, longest: number): Stretch {
  let end = start.next();
  if (isShown(start, end)) {
    // As in the papers, an operator's step includes handing the continuation to the function that the user gave it.
    const handed = end.awaitsContinuation ? following(end) : undefined;
    return handed && !isShown(end, handed) ? { end: handed, steps: 2, shown: end } : { end, steps: 1, shown: end };
  }
  let steps = 1;
  for (let next = following(end); next && !isShown(end, next) && steps < longest; next = following(end)) {
    end = next;
    steps++;
  }
  return { end, steps };
}

function isShown(before: SourcePoint, after: SourcePoint): boolean {
  return after.movesContext || after.effects.output !== before.effects.output;
}

/** Nothing at the end of the run. If that is a failure, the next stretch meets it again. */
function following(point: SourcePoint): SourcePoint | undefined {
  try {
    return point.value ? undefined : point.next();
  } catch (error) {
    if (error instanceof Stuck || (error instanceof LimitReached && error.limit === 'size')) return undefined;
    throw error;
  }
}
