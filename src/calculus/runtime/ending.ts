/** Every semantics ends in an `Ending`, which holds terms. This makes it the printed `Answer` that leaves the calculus. */
import { LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Answer, Outcome } from '../program/results';
import { literal } from '../terms/build';
import { firstDifference, sameLabel } from '../terms/equivalence';
import { isPlainData } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { isCommand } from '../terms/tree';
import { hiddenDifference } from './difference';
import type { Effects } from './effects';
import type { Evaluation } from './evaluation';
import { Stuck } from './faults';
import { normalFormOf } from './normal-form';
import { linesOf } from './output';

/** `result` gives the final term, of which only the first `room` parts are needed; or it is why there is none. */
export interface Ending {
  readonly result: ((room: number) => Term) | Stuck | LimitReached;
  readonly effects: Effects;
  readonly steps: number;
  readonly shared?: Answer['shared'];
}

/** Lets through only the two ways in which a program may fail. */
export function asFailure(error: unknown): Stuck | LimitReached {
  if (error instanceof Stuck || error instanceof LimitReached) return error;
  throw error;
}

export function failedOutcome(failure: Stuck | LimitReached): Exclude<Outcome, { status: 'value' }> {
  return failure instanceof Stuck
    ? { status: 'stuck', message: failure.message, place: failure.place }
    : { status: 'limit', message: failure.message, limit: failure.limit };
}

/** How a semantics checks what comes after `==>`. */
export interface Judge {
  readonly run: (term: Term, effects: Effects, evaluation: Evaluation) => Ending;
  /** Why the answer is not the expected one, if it is not. By default they are compared by `differenceOf`. */
  readonly compare?: (answer: Term, expected: Term, evaluation: Evaluation) => string | Refutation | undefined;
}

export type Refutation = Pick<Answer, 'mismatch' | 'counterexample'>;

export function conclude({ result, effects, steps, shared }: Ending, evaluation: Evaluation, judge: Judge): Answer {
  const { program, declarations, printer } = evaluation;
  const { expected } = program;
  const done = { output: linesOf(effects.output), steps, ...(shared && { shared }) };
  try {
    if (result instanceof LimitReached) throw result;
    const room = expected?.kind === 'term' ? Infinity : SIZE_LIMITS.valueCharacters;
    const found = result instanceof Stuck ? result : declarations.asLambda(result(room));
    const outcome: Outcome =
      found instanceof Stuck ? failedOutcome(found) : { status: 'value', value: printer.value(found).text };
    const normalForm = found instanceof Stuck || program.by === 'cps' ? undefined : normalFormOf(found, evaluation);
    const answer = { ...outcome, ...done, ...(normalForm && { normalForm }) };
    if (!expected) return answer;
    const mismatch = mismatchOf(found, effects, evaluation, judge);
    return { ...answer, holds: mismatch === undefined, ...(typeof mismatch === 'object' ? mismatch : { mismatch }) };
  } catch (error) {
    const failed = failedOutcome(asFailure(error));
    if (program.by !== 'cps') return { ...failed, ...done, holds: expected && false };
    // An equation that was not decided neither holds nor fails.
    return { ...failed, ...done, message: failed.message.replace(/^(?!cannot decide)/, 'cannot decide: ') };
  }
}

function mismatchOf(
  found: Term | Stuck,
  effects: Effects,
  evaluation: Evaluation,
  judge: Judge,
): string | Refutation | undefined {
  const { program, printer } = evaluation;
  const instead = (): string =>
    found instanceof Stuck ? `it is stuck: ${found.message}` : `the answer is ${printer.brief(found)}`;
  if (program.expected?.kind !== 'term') return found instanceof Stuck ? undefined : `expected stuck, but ${instead()}`;

  // Its fresh prompts are numbered on from the statement's.
  const { result } = judge.run(program.expected.term, effects, evaluation);
  if (result instanceof LimitReached) throw new LimitReached(result.limit, `after ==>, ${result.message}`);
  if (result instanceof Stuck) return `the expected answer is stuck: ${result.message}`;
  const wanted = result(Infinity);
  const message = (): string => `expected ${printer.brief(wanted)}, but ${instead()}`;
  if (found instanceof Stuck) return message();
  if (judge.compare) return judge.compare(found, wanted, evaluation);
  const parts = differenceOf(wanted, found, evaluation);
  if (!parts) return undefined;
  const hidden = hiddenDifference([printer.brief(wanted), printer.brief(found)], parts, printer);
  return hidden ? `${message()}; ${hidden}` : message();
}

/** Recursive definitions unfold for ever, so a comparison gives up after so many. */
const MOST_UNFOLDINGS = 1000;

/** None if the two are equal up to bound names, and up to the abbreviations that macros and definitions are. */
export function differenceOf(first: Node, second: Node, evaluation: Evaluation): readonly [Node, Node] | undefined {
  const { declarations, macros } = evaluation;
  let unfoldings = 0;
  const unfolded = (node: Node): Node =>
    node.kind === 'global' ? declarations.unfold(node) : isCommand(node) ? node : declarations.asLambda(node);
  return firstDifference(first, second, (left, right) => {
    evaluation.work();
    if (left === right && isPlainData(left)) return true;
    if (left.kind === 'macro') return [macros.expand(left), right];
    if (right.kind === 'macro') return [left, macros.expand(right)];
    if (signed(left) !== left || signed(right) !== right) return [signed(left), signed(right)];
    const partial = [left, right].some((node) => node.kind === 'apply' && node.partial);
    if (sameLabel(left, right) && !partial) return undefined;
    const [a, b] = [unfolded(left), unfolded(right)];
    if (a === left && b === right) return undefined;
    return ++unfoldings <= MOST_UNFOLDINGS && [a, b];
  });
}

/** Putting 1 for x in `-x` gives a negation that prints, and so reads back, as the integer -1. */
export function signed(node: Node): Node {
  const operand = node.kind === 'negate' && node.operand.kind === 'literal' ? node.operand.value : undefined;
  return typeof operand === 'bigint' && operand >= 0n ? literal(-operand) : node;
}
