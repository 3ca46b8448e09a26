import { present } from '../algorithms/recursion';
import { LimitReached, UNLIMITED } from '../program/budget';
import type { Budget } from '../program/budget';
import { capabilitiesOf, LEVELS } from '../program/capabilities';
import type { Program } from '../program/program';
import type { Answer, Level } from '../program/results';
import type { Ending } from '../runtime/ending';
import { linesOf } from '../runtime/output';
import type { Choice, Direction, Move, StepView, ViewRequest } from '../trace/views';
import { Run } from './run';
import { Timeline } from './timeline';
import type { Numbered } from './timeline';

/** Steps made ahead of the one shown, so that the slider of a short run has its full length at once. */
const LOOKAHEAD = 1000;

const COARSER: Partial<Record<Level, Level>> = { core: 'source', machine: 'core' };

type Arrival = Numbered & Pick<StepView, 'short'>;

/** Moves about in the run of one statement, at any level. Keep it between requests: it remembers what it has made. */
export class Stepper {
  private run: Run | undefined;
  private readonly timelines = new Map<Level, Timeline>();

  constructor(
    private readonly program: Program,
    private readonly choices: readonly Choice[] = [],
  ) {}

  /** `budget.steps` bounds how far one search or `end` goes. A statement that cannot start gives its answer instead. */
  view({ level, notation, width, move }: ViewRequest, budget: Budget): StepView | Answer {
    const run = this.run ?? Run.start(this.program, budget, notation);
    if (!(run instanceof Run)) return run;
    const { evaluation } = (this.run = run);
    evaluation.printer.notation = notation;
    evaluation.budget = UNLIMITED;
    const timeline = this.timeline(level);

    evaluation.budget = budget;
    const arrival = this.arrive(level, move, budget.steps);
    const within = this.inTime(() => this.within(level, arrival));
    this.inTime(() => timeline.frontier.step < arrival.step + LOOKAHEAD / 2 && timeline.at(arrival.step + LOOKAHEAD));
    const answer = this.answer(level, budget);

    evaluation.budget = UNLIMITED;
    const { step, point, short } = arrival;
    const next = timeline.after(arrival);
    const output = linesOf((next?.point ?? point).effects.output);
    const { frontier, ended } = timeline;
    return {
      ...point.detail(width, next !== undefined),
      level,
      step,
      tick: point.tick,
      reached: frontier.step,
      ended,
      answer,
      output,
      within,
      short,
    };
  }

  private timeline(level: Level): Timeline {
    const timeline =
      this.timelines.get(level) ?? new Timeline(present(this.run).firstPoint(level, { choices: this.choices }));
    this.timelines.set(level, timeline);
    return timeline;
  }

  private arrive(level: Level, move: Move, reach: number): Arrival {
    const timeline = this.timeline(level);
    switch (move.to) {
      case 'control':
        return this.search(timeline, move, reach, (_, next) => next?.point.byControl === true);
      case 'match': {
        const text = move.text.toLowerCase();
        const holds = (whole = ''): boolean => whole.toLowerCase().includes(text);
        return this.search(
          timeline,
          move,
          reach,
          ({ point }, next) =>
            holds(level === 'machine' ? point.rule : next?.point.rule) || holds(point.print(Infinity).text),
        );
      }
      case 'step':
      case 'end':
      case 'samePlace': {
        const arrival = this.inTime(() =>
          move.to === 'samePlace'
            ? this.samePlace(level, this.timeline(move.level).at(move.step), move.level)
            : timeline.at(move.to === 'end' ? timeline.frontier.step + reach : Math.max(0, Math.floor(move.step))),
        );
        return arrival ?? { ...timeline.frontier, short: 'time' };
      }
    }
  }

  /** In a finer level, the first step of the other's step; in a coarser one, the step that holds it. */
  private samePlace(level: Level, { step, point }: Numbered, from: Level): Numbered {
    const timeline = this.timeline(level);
    if (step === 0 && from === 'machine') return timeline.at(0);
    const found = timeline.atTick(point.tick);
    const finer = LEVELS.indexOf(level) > LEVELS.indexOf(from);
    return finer && found.point.tick < point.tick ? (timeline.after(found) ?? found) : found;
  }

  private search(
    timeline: Timeline,
    { from, direction }: { from: number; direction: Direction },
    reach: number,
    wanted: (current: Numbered, next: Numbered | undefined) => boolean,
  ): Arrival {
    let searched: Numbered | undefined;
    const scan = (first: number, last: number): Numbered | undefined => {
      let found: Numbered | undefined;
      const start = timeline.at(first);
      for (let current = start.step === first ? start : undefined; current && current.step <= last;) {
        const next: Numbered | undefined = timeline.after(current);
        if (wanted(current, next)) found = current;
        if (direction === 1) searched = current;
        current = direction === 1 && found ? undefined : next;
      }
      if (direction === -1) searched = start;
      return found;
    };
    const outcome = this.inTime((): Arrival | undefined => {
      let found = direction === 1 ? scan(from + 1, from + reach) : undefined;
      for (let last = from - 1; direction === -1 && !found && last >= 0; last = timeline.blockStart(last) - 1) {
        found = scan(timeline.blockStart(last), last);
      }
      const exhausted = direction === -1 || (timeline.ended && from + reach >= timeline.frontier.step);
      return found ?? (exhausted ? { ...timeline.at(from), short: 'nothing' } : undefined);
    });
    return outcome ?? { ...(searched ?? timeline.frontier), short: 'time' };
  }

  private within(level: Level, { point }: Numbered): StepView['within'] {
    const coarser = COARSER[level];
    // Levels are lined up by the machine's ticks, so without a machine they cannot be.
    if (!coarser || !capabilitiesOf(this.program).levels.includes('machine')) return undefined;
    const other = this.timeline(coarser);
    const start = other.atTick(point.tick);
    const end = other.after(start);
    if (!end) return undefined;
    const first = start.step === 0 ? 0 : this.samePlace(level, start, coarser).step;
    return {
      level: coarser,
      step: start.step,
      rule: end.point.rule,
      first,
      last: this.samePlace(level, end, coarser).step - 1,
    };
  }

  private answer(level: Level, budget: Budget): Answer | undefined {
    const { ended, frontier, failure } = this.timeline(level);
    if (!ended) return undefined;
    const { value, effects } = frontier.point;
    const ending: Ending = {
      result: value ? (): typeof value => value : present(failure),
      effects,
      steps: frontier.step,
    };
    const run = present(this.run);
    run.evaluation.budget = { ...budget, steps: Infinity };
    return run.conclude(ending);
  }

  /** `undefined` if the request's time or memory ran out first. */
  private inTime<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof LimitReached && error.limit !== 'cancelled') return undefined;
      throw error;
    }
  }
}
