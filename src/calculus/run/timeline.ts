import { present } from '../algorithms/recursion';
import type { LimitReached } from '../program/budget';
import { asFailure } from '../runtime/ending';
import { Stuck } from '../runtime/faults';
import type { TracePoint } from '../trace/trace-point';

const MOST_CHECKPOINTS = 512;

export interface Numbered {
  readonly step: number;
  readonly point: TracePoint;
}

/**
 * The points of one level, made on demand. Only evenly spaced checkpoints are kept, and they are thinned as the run
 * grows, so any length of run takes a bounded number of states.
 */
export class Timeline {
  /** The furthest point so far. */
  frontier: Numbered;
  /** Why the frontier has no successor, if it is not a value. */
  failure: Stuck | LimitReached | undefined;
  private checkpoints: TracePoint[];
  /** The latest point handed out, since most moves go on from there. */
  private recent: Numbered;

  constructor(
    first: TracePoint,
    private spacing = 8,
  ) {
    this.frontier = this.recent = { step: 0, point: first };
    this.checkpoints = [first];
  }

  get ended(): boolean {
    return this.failure !== undefined || this.frontier.point.value !== undefined;
  }

  /** That step, or the last one if the run ends sooner. */
  at(step: number): Numbered {
    const index = Math.min(Math.floor(step / this.spacing), this.checkpoints.length - 1);
    return this.walk(
      this.nearest(index, (known) => known.step <= step),
      (next) => next.step <= step,
      step,
    );
  }

  /** The last point that is not beyond this tick, or the first of all. */
  atTick(tick: number): Numbered {
    const index = Math.max(
      0,
      this.checkpoints.findLastIndex((point) => point.tick <= tick),
    );
    return this.walk(
      this.nearest(index, (known) => known.point.tick <= tick),
      (next) => next.point.tick <= tick,
      Infinity,
    );
  }

  /** The first step of the block of checkpointed steps that holds this one. Going backwards, search a block at a time. */
  blockStart(step: number): number {
    return step - (step % this.spacing);
  }

  /** The steps before this one, latest first. */
  *before(step: number): Generator<Numbered> {
    for (let last = step - 1; last >= 0;) {
      const first = this.blockStart(last);
      const block = [this.at(first)];
      while (block.length <= last - first) block.push(present(this.after(present(block.at(-1)))));
      yield* block.reverse();
      last = first - 1;
    }
  }

  after({ step, point }: Numbered): Numbered | undefined {
    const extending = step === this.frontier.step;
    if (extending && this.ended) return undefined;
    let next: Numbered;
    try {
      next = { step: step + 1, point: point.next() };
    } catch (error) {
      const failure = asFailure(error);
      // Time and memory belong to this request; the others belong to the run.
      if (!(failure instanceof Stuck) && failure.limit !== 'size') throw failure;
      this.failure = failure;
      return undefined;
    }
    if (extending) this.extend(next);
    return (this.recent = next);
  }

  private nearest(checkpoint: number, usable: (known: Numbered) => boolean): Numbered {
    const start = { step: checkpoint * this.spacing, point: present(this.checkpoints[checkpoint]) };
    return [this.recent, this.frontier]
      .filter(usable)
      .reduce((best, other) => (other.step > best.step ? other : best), start);
  }

  private walk(from: Numbered, accept: (next: Numbered) => boolean, last: number): Numbered {
    let current = from;
    while (current.step < last) {
      const next = this.after(current);
      if (!next || !accept(next)) break;
      current = next;
    }
    return (this.recent = current);
  }

  private extend(next: Numbered): void {
    this.frontier = next;
    if (next.step % this.spacing === 0) this.checkpoints.push(next.point);
    if (this.checkpoints.length <= MOST_CHECKPOINTS) return;
    this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
    this.spacing *= 2;
  }
}
