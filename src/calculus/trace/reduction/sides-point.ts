/** The trace of `reduce by cps: t ==> u`: the steps of t's image, and then those of u's. */
import type { Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Term } from '../../terms/terms';
import type { Site } from '../sites/site';
import type { Shortening, TracePoint } from '../trace-point';
import type { StepDetail } from '../views';

/** Stands where a rule would, between the two sides. */
const TURN = '==>';

/** The first point of the second side, given the last of the first. */
type Turn = (last: TracePoint) => TracePoint;

export class SidesPoint implements TracePoint {
  constructor(
    private readonly inner: TracePoint,
    private readonly turn: Turn,
    /** On the second side: the normal form of the first, which stays the statement's answer. */
    private readonly answer?: TracePoint,
  ) {}

  get expected(): boolean {
    return this.answer !== undefined;
  }

  get rule(): string {
    return this.answer && this.inner.tick === 0 ? TURN : this.inner.rule;
  }

  get byControl(): boolean {
    return this.inner.byControl;
  }

  get tick(): number {
    return this.inner.tick + (this.answer ? this.answer.tick + 1 : 0);
  }

  get sourceStep(): number | undefined {
    return this.inner.sourceStep === undefined ? undefined : this.tick;
  }

  get effects(): Effects {
    return (this.answer ?? this.inner).effects;
  }

  get value(): Term | undefined {
    return this.inner.value && this.answer?.value;
  }

  next(): SidesPoint {
    const { inner, turn, answer } = this;
    return inner.value ? new SidesPoint(turn(inner), turn, inner) : new SidesPoint(inner.next(), turn, answer);
  }

  site(): Site | undefined {
    return this.inner.site?.();
  }

  print(width: number, shortening?: Shortening): Printed {
    return this.inner.print(width, shortening);
  }

  detail(width: number, continues: boolean): StepDetail {
    const turns = continues && this.inner.value !== undefined;
    const detail = { ...this.inner.detail(width, continues && !turns), sourceStep: this.sourceStep };
    if (!turns) return detail;
    const after = { ...this.next().print(width), marks: [] };
    return { ...detail, after, rule: TURN, form: 'this is a normal form; the image of the other side comes next' };
  }
}
