import { present } from '../algorithms/recursion';
import { LimitReached, UNLIMITED } from '../program/budget';
import type { Budget } from '../program/budget';
import { capabilitiesOf, LEVELS } from '../program/capabilities';
import type { Program } from '../program/program';
import type { Answer, Level } from '../program/results';
import type { Ending } from '../runtime/ending';
import { linesOf } from '../runtime/output';
import { hideableIn, isHidden, isInstance } from '../trace/redex-text';
import type { Choice, Hideable, ListedStep, StepView, ViewRequest } from '../trace/views';
import { Calls } from './calls';
import { linesBefore, listed } from './derivation';
import type { Line } from './derivation';
import { Run } from './run';
import { inTime, search } from './search';
import type { Arrival } from './search';
import { Timeline } from './timeline';
import type { Numbered } from './timeline';

/** Steps made ahead of the one shown, so that the slider of a short run has its full length at once. */
const LOOKAHEAD = 1000;

const COARSER: Partial<Record<Level, Level>> = { core: 'source', machine: 'core', cek: 'source' };

/** For the levels whose steps have no one redex, the nearest level whose steps do. */
const WITH_REDEXES: Partial<Record<Level, Level>> = { outline: 'source', machine: 'core', cek: 'core' };

/** For work that a view can do without, in polls of the budget, which come some milliseconds apart. */
const SPARE_POLLS = 25;

type Shown = (at: Numbered) => boolean;

/** Moves about in the run of one statement, at any level. Keep it between requests: it remembers what it has made. */
export class Stepper {
  private run: Run | undefined;
  private readonly timelines = new Map<Level, Timeline>();
  private readonly calls = new Map<Level, Calls>();
  private definitions: readonly Hideable[] | undefined;

  constructor(
    private readonly program: Program,
    private readonly choices: readonly Choice[] = [],
  ) {}

  /** `budget.steps` bounds how far one search or `end` goes. A statement that cannot start gives its answer instead. */
  view(request: ViewRequest, budget: Budget): StepView | Answer {
    if (request.level === 'cek' && !capabilitiesOf(this.program).levels.includes('cek'))
      return this.view({ ...request, level: 'machine' }, budget);
    const { notation, width, move, listing } = request;
    const run = this.run ?? Run.start(this.program, budget, notation);
    if (!(run instanceof Run)) return run;
    const { evaluation } = (this.run = run);
    evaluation.printer.notation = notation;
    evaluation.budget = UNLIMITED;
    const needsRedex = move.to === 'over' || move.to === 'out' || move.to === 'redex';
    const level = (needsRedex ? WITH_REDEXES[request.level] : undefined) ?? request.level;
    const timeline = this.timeline(level);
    const shown = shownUnless(new Set(request.hidden));

    evaluation.budget = budget;
    const arrival = this.arrive(level, request, budget.steps, shown);
    if (move.to === 'redex' && move.from < 0 && level === 'source' && arrival.short === 'nothing') {
      // One step of `source` may hold it, as that of an operator or a macro does.
      const finer = this.view({ ...request, level: 'core' }, budget);
      if ('step' in finer && !finer.short) return finer;
      evaluation.budget = budget;
    }
    const within = inTime(() => this.within(level, arrival));
    // One step of an outline may take thousands, so looking ahead must not hold up each move.
    if (level === 'outline') evaluation.budget = spare(budget);
    inTime(() => timeline.frontier.step < arrival.step + LOOKAHEAD / 2 && timeline.at(arrival.step + LOOKAHEAD));
    const answer = this.answer(level, budget);

    evaluation.budget = UNLIMITED;
    const { step, point, short, call } = arrival;
    const next = timeline.after(arrival);
    const steps = listing ? this.list(level, { step, point, next }, shown) : undefined;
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
      call,
      steps,
      definitions: listing ? (this.definitions ??= hideableIn(this.program)) : undefined,
    };
  }

  private timeline(level: Level): Timeline {
    const timeline =
      this.timelines.get(level) ??
      // The steps of an outline are few, and dear to make again.
      new Timeline(present(this.run).firstPoint(level, { choices: this.choices }), level === 'outline' ? 1 : undefined);
    this.timelines.set(level, timeline);
    return timeline;
  }

  private arrive(level: Level, request: ViewRequest, reach: number, shown: Shown): Arrival {
    const { move, watched } = request;
    const timeline = this.timeline(level);
    switch (move.to) {
      case 'neighbour': {
        const arrival = search(timeline, move, reach, (current, next) => !next || shown(current));
        return arrival.short === 'nothing' ? { ...arrival, short: undefined } : arrival;
      }
      case 'control':
        return search(timeline, move, reach, (current, next) => next?.point.byControl === true && shown(current));
      case 'match': {
        const text = move.text.toLowerCase();
        const holds = (whole = ''): boolean => whole.toLowerCase().includes(text);
        return search(
          timeline,
          move,
          reach,
          (current, next) =>
            shown(current) && (holds(ruleOf(level, { ...current, next })) || holds(current.point.print(Infinity).text)),
        );
      }
      case 'over':
      case 'out':
      case 'redex': {
        const from =
          level === request.level || move.from < 0
            ? move.from
            : inTime(() => this.samePlace(level, this.timeline(request.level).at(move.from), request.level).step);
        if (from === undefined) return { ...timeline.frontier, short: 'time' };
        if (move.to === 'out') return this.callsAt(level).out(from, reach, shown);
        if (move.to === 'over') return this.callsAt(level).over(move.call ?? from, from, reach, shown);
        // A folded step holds its first step, so that one is still to come.
        const after = request.level === 'outline' && move.direction === 1 && from >= 0 ? from - 1 : from;
        return search(timeline, { ...move, from: after }, reach, ({ point }) => {
          const site = point.site?.();
          return site !== undefined && watched !== undefined && isInstance(site, watched, this.program);
        });
      }
      case 'step':
      case 'end':
      case 'samePlace': {
        const arrival = inTime(() =>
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
    if (step === 0 && (from === 'machine' || from === 'cek' || level === 'cek')) return timeline.at(0);
    const found = timeline.atTick(point.tick);
    // One step of `cek` may hold many of `core`, as an operator's does.
    const finer =
      LEVELS.indexOf(level) > LEVELS.indexOf(from) && (level !== 'cek' || from === 'source' || from === 'outline');
    return finer && found.point.tick < point.tick ? (timeline.after(found) ?? found) : found;
  }

  private callsAt(level: Level): Calls {
    const calls = this.calls.get(level) ?? new Calls(this.timeline(level));
    this.calls.set(level, calls);
    return calls;
  }

  /** It has an allowance of its own, since the move may have used up the request's. */
  private list(level: Level, last: Line, shown: Shown): ListedStep[] | undefined {
    const { evaluation } = present(this.run);
    const lines = [last];
    evaluation.budget = spare(UNLIMITED);
    inTime(() => {
      for (const line of linesBefore(this.timeline(level), last, shown)) lines.unshift(line);
    });
    evaluation.budget = UNLIMITED;
    return inTime(() => listed(lines, (line) => ruleOf(level, line)));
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
}

function shownUnless(hidden: ReadonlySet<string>): Shown {
  return ({ point }) => {
    const site = hidden.size > 0 ? point.site?.() : undefined;
    return !site || !isHidden(site, hidden);
  };
}

/** A state of the machine goes by its own phase. */
function ruleOf(level: Level, { point, next }: Line): string | undefined {
  return level === 'machine' ? point.rule : next?.point.rule;
}

function spare(budget: Budget): Budget {
  let polls = 0;
  const poll = (): void => {
    budget.poll();
    if (++polls > SPARE_POLLS) throw new LimitReached('time', 'no time to spare');
  };
  return { ...budget, poll };
}
