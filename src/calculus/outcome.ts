/** How a run's end becomes an `Answer`, whichever semantics it came from. */
import { LimitReached } from './budget';
import { linesOf } from './primitives';
import type { Effects } from './computation';
import { alphaEquivalent, sameLabel } from './equivalence';
import type { Evaluation } from './evaluation';
import { isPlainData } from './facts';
import type { Answer, Outcome } from './results';
import { Stuck } from './stuck';
import type { Node, Term } from './terms';
import { isCommand } from './tree';

/** `result` gives the final term, of which only the first `room` parts are needed; or it is why there is none. */
export interface Ending {
  readonly result: ((room: number) => Term) | Stuck | LimitReached;
  readonly effects: Effects;
  readonly steps: number;
}

/** Lets through only the two ways in which a program may fail. */
export function asFailure(error: unknown): Stuck | LimitReached {
  if (error instanceof Stuck || error instanceof LimitReached) return error;
  throw error;
}

export function failedOutcome(failure: Stuck | LimitReached): Outcome {
  return failure instanceof Stuck
    ? { status: 'stuck', message: failure.message, place: failure.place }
    : { status: 'limit', message: failure.message, limit: failure.limit };
}

/** Runs the term after `==>`. Its fresh prompts are numbered on from `effects`. */
export type RunExpected = (term: Term, effects: Effects) => Ending;

export function conclude(
  { result, effects, steps }: Ending,
  evaluation: Evaluation,
  runExpected: RunExpected,
  room: number,
): Answer {
  const { expected } = evaluation.program;
  const done = { output: linesOf(effects.output), steps };
  try {
    if (result instanceof LimitReached) throw result;
    const { declarations, printer } = evaluation;
    const term =
      result instanceof Stuck ? undefined : declarations.asLambda(result(expected?.kind === 'term' ? Infinity : room));
    const outcome: Outcome = term
      ? { status: 'value', value: printer.value(term).text }
      : failedOutcome(result as Stuck);
    if (!expected) return { ...outcome, ...done };
    const found = term ? `the answer is ${printer.brief(term)}` : `it is stuck: ${(result as Stuck).message}`;
    let mismatch = term ? `expected stuck, but ${found}` : undefined;
    if (expected.kind === 'term') {
      const wanted = runExpected(expected.term, effects).result;
      if (wanted instanceof LimitReached) throw new LimitReached(wanted.limit, `after ==>, ${wanted.message}`);
      if (wanted instanceof Stuck) mismatch = `the expected answer is stuck: ${wanted.message}`;
      else {
        const other = wanted(Infinity);
        mismatch =
          term && sameAnswer(term, other, evaluation) ? undefined : `expected ${printer.brief(other)}, but ${found}`;
      }
    }
    return { ...outcome, ...done, holds: mismatch === undefined, mismatch };
  } catch (error) {
    return { ...failedOutcome(asFailure(error)), ...done, holds: expected && false };
  }
}

/** Recursive definitions unfold for ever, so a comparison gives up after so many. */
const MOST_UNFOLDINGS = 1000;

/** Equal up to bound names, and up to the abbreviations that macros and definitions are. */
export function sameAnswer(first: Term, second: Term, evaluation: Evaluation): boolean {
  const { declarations, macros } = evaluation;
  let unfoldings = 0;
  const unfolded = (node: Node): Node =>
    node.kind === 'global' ? declarations.unfold(node) : isCommand(node) ? node : declarations.asLambda(node);
  return alphaEquivalent(first, second, (left, right) => {
    evaluation.work();
    if (left === right && isPlainData(left)) return true;
    if (left.kind === 'macro') return [macros.expand(left), right];
    if (right.kind === 'macro') return [left, macros.expand(right)];
    const partial = [left, right].some((node) => node.kind === 'apply' && node.partial);
    if (sameLabel(left, right) && !partial) return undefined;
    const [a, b] = [unfolded(left), unfolded(right)];
    if (a === left && b === right) return undefined;
    return ++unfoldings <= MOST_UNFOLDINGS && [a, b];
  });
}
