import { count, LimitReached, outOfSteps } from '../program/budget';
import type { Budget } from '../program/budget';
import { capabilitiesOf } from '../program/capabilities';
import type { Program } from '../program/program';
import type { Answer, Notation } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import { asFailure } from '../runtime/ending';
import type { Ending } from '../runtime/ending';
import type { Chart, ChartMark } from '../trace/chart/chart-data';
import { inLanes } from '../trace/chart/lanes';
import { withNames } from '../trace/chart/names';
import { Recorder } from '../trace/chart/recorder';
import type { TracePoint } from '../trace/trace-point';
import { Run } from './run';

/** More than a chart has marks, since the lane of a resumption depends on whether another follows. */
const MOST_EVENTS = 2000;

/** The captures and resumptions of a statement's run, as far as the budget of `source` steps goes. */
export function chart(program: Program, notation: Notation, budget: Budget): Chart {
  if (!capabilitiesOf(program).chart)
    return { lanes: [], marks: [], note: 'Only an eval by value or by name has a chart of its run.' };
  const run = Run.start(program, budget, notation);
  if (!(run instanceof Run)) return { lanes: [], marks: [], answer: run };

  const recorder = new Recorder(run.evaluation);
  const answer = record(run, recorder, budget);
  const { lanes, marks, whole } = inLanes(recorder.events, recorder.top);
  const drawn = whole && answer ? answer.steps : (marks.at(-1)?.step ?? 0);
  const ended = whole && marks.at(-1)?.kind === 'end';
  if (marks.every(({ kind }) => kind === 'end')) {
    const stretch = ended ? 'This run has' : `The first ${count(drawn, 'step')} of this run have`;
    return { lanes: [], marks: [], note: `${stretch} no binder, capture or print to draw.`, answer };
  }
  const note = ended ? undefined : `Only the beginning is drawn: the first ${count(drawn, 'step')}.`;
  return { lanes, marks: named(marks, run), note, answer };
}

/** Follows the `source` trace, which gives each event its step. There is no answer if the events are too many. */
function record(run: Run, recorder: Recorder, budget: Budget): Answer | undefined {
  let point: TracePoint | undefined;
  let step = 0;
  let result: Ending['result'];
  try {
    point = run.firstPoint('source', {});
    recorder.follow({ step, tick: 0, until: point.tick }, '');
    for (; !point.value; step++) {
      if (recorder.events.length > MOST_EVENTS) return undefined;
      const next: TracePoint = point.next();
      if (step >= budget.steps) throw outOfSteps(budget.steps);
      recorder.follow({ step, tick: point.tick, until: next.tick }, next.rule);
      point = next;
    }
    const { value } = point;
    result = (): typeof value => value;
  } catch (error) {
    result = asFailure(error);
  }
  if (point && !(result instanceof LimitReached)) recorder.end({ step, tick: point.tick, until: point.tick + 1 });
  // The budget counts the trace's own steps, so only the clock bounds the expected answer.
  run.evaluation.budget = { ...budget, steps: Infinity };
  return run.conclude({ result, effects: point?.effects ?? NO_EFFECTS, steps: step });
}

/** Names are a nicety, so a chart does without them when time is up. */
function named(marks: readonly ChartMark[], run: Run): readonly ChartMark[] {
  try {
    return withNames(marks, run.firstPoint('outline', {}));
  } catch (error) {
    asFailure(error);
    return marks;
  }
}
