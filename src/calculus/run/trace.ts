import { count, LimitReached, outOfSteps, SIZE_LIMITS, UNLIMITED } from '../program/budget';
import type { Budget } from '../program/budget';
import type { Program } from '../program/program';
import type { Trace, TraceOptions, TraceStep } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import { asFailure } from '../runtime/ending';
import type { Ending } from '../runtime/ending';
import type { TracePoint } from '../trace/trace-point';
import { Run } from './run';

/** The steps of a statement at one level, as far as the budget goes, and how it ends. If `report` is given, it gets the steps instead. */
export function trace(
  program: Program,
  options: TraceOptions,
  budget: Budget,
  report?: (step: TraceStep) => void,
): Trace {
  const run = Run.start(program, budget, options.notation);
  if (!(run instanceof Run)) return { steps: [], answer: run };
  const { evaluation } = run;
  evaluation.printer.stepCharacters = options.characters ?? SIZE_LIMITS.stepCharacters;

  const { first, last } = options.keep ?? { first: Infinity, last: 0 };
  const steps: TraceStep[] = [];
  // Points are cheap and printing is not, so the last few wait unprinted until it is known that they are the last.
  const waiting: [number, TracePoint, TracePoint | undefined][] = [];
  let characters = 0;
  const shortening = options.shortened ? { introduced: new Set<string>() } : undefined;
  const print = (step: number, point: TracePoint, previous: TracePoint | undefined): void => {
    const term = point.print(options.width, shortening);
    const overlong = term.text.length > (options.characters ?? Infinity);
    const { rule, sourceStep } = point;
    const source = sourceStep !== undefined && { step: sourceStep, steps: sourceStep - (previous?.sourceStep ?? 0) };
    const side = point.expected ? ({ expected: true } as const) : undefined;
    const made = { step, rule, ...(source && { source }), ...side, term: overlong ? { ...term, tokens: [] } : term };
    if (report) report(made);
    else steps.push(made);
    characters += term.text.length;
  };

  let point: TracePoint | undefined;
  let previous: TracePoint | undefined;
  let step = 0;
  // Where the steps after `==>` start. Each side has the whole budget, and keeps its own first and last steps.
  let turn = 0;
  let result: Ending['result'];
  try {
    for (point = run.firstPoint(options.level, options); ; step++) {
      if (point.expected && turn === 0) {
        turn = step;
        for (const each of waiting.splice(0)) print(...each);
      }
      if (step - turn < first) print(step, point, previous);
      else if (waiting.push([step, point, previous]) > last) waiting.shift();
      const { value } = point;
      if (value) {
        result = (): typeof value => value;
        break;
      }
      const following: TracePoint = point.next();
      if (step - turn >= budget.steps && following.expected === point.expected) throw outOfSteps(budget.steps);
      if (characters > SIZE_LIMITS.traceCharacters) {
        throw new LimitReached('size', `the trace grew beyond ${count(SIZE_LIMITS.traceCharacters, 'character')}`);
      }
      [previous, point] = [point, following];
    }
  } catch (error) {
    result = asFailure(error);
  }

  evaluation.budget = UNLIMITED;
  for (const each of waiting) print(...each);
  // The budget counts the trace's own steps, so only the clock bounds the expected answer.
  evaluation.budget = { ...budget, steps: Infinity };
  const own = turn > 0 ? turn - 1 : step;
  return { steps, answer: run.conclude({ result, effects: point?.effects ?? NO_EFFECTS, steps: own }) };
}
