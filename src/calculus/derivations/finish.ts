/** Whether a derivation has come to its end, as it must before `==>`. */
import { asFailure } from '../runtime/ending';
import { Stuck } from '../runtime/faults';
import type { Term } from '../terms/terms';
import type { Theory } from './theory';

/** Unfoldings are no steps, so a name that stands for a value is finished. So many are passed. */
const MOST_UNSEEN = 1000;

/** The value that a term is, or why it is stuck. Nothing if it takes a further step. */
export function endingAt(theory: Theory, term: Term): Term | Stuck | undefined {
  try {
    let cursor = theory.start('source', term, true);
    for (let unseen = 0; unseen < MOST_UNSEEN; unseen++) {
      const { point } = cursor;
      const step = theory.next(cursor);
      // Asking a stuck point for its next one throws the reason.
      if (!step) return point.value ?? point.next().value;
      if (!theory.isUnseen(step)) break;
      ({ cursor } = step);
    }
    return undefined;
  } catch (error) {
    const failure = asFailure(error);
    if (failure instanceof Stuck) return failure;
    throw failure;
  }
}

/** For a term that takes no step. */
export function whyFinished(theory: Theory, term: Term): string {
  const ending = endingAt(theory, term);
  if (ending instanceof Stuck) return `it is stuck, since ${ending.message}`;
  if (!ending) return 'its result would be too large';
  return theory.evaluation.program.verb === 'eval' ? 'it is a value' : 'it is in normal form';
}
