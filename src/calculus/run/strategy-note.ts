/** `reduce` goes by value, which surprises anyone who expects the textbook's normal order. This says when it matters. */
import { LimitReached } from '../program/budget';
import type { Budget } from '../program/budget';
import { NO_EFFECTS } from '../runtime/effects';
import type { Ending } from '../runtime/ending';
import { Evaluation } from '../runtime/evaluation';
import { Stuck } from '../runtime/faults';
import { normalForm } from '../semantics/normalising/normal-form';
import { byName } from '../semantics/reduction/by-name';
import { callOf, isNamed } from '../terms/functions';
import { isPlainData, isValue } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { descendants } from '../terms/tree';

/** The statement's own budget may be spent, so the second try has a small one, counted in work and not in time. */
const TRIAL = { steps: 2000, polls: 12 };

export function strategyNote({ result }: Ending, evaluation: Evaluation): string | undefined {
  const { verb, by, term } = evaluation.program;
  if (verb !== 'reduce' || by !== 'value' || result instanceof Stuck) return undefined;
  if (result instanceof LimitReached) {
    const found = result.limit === 'cancelled' ? undefined : byBeta(term, TRIAL.steps, evaluation).result;
    if (typeof found !== 'function') return undefined;
    const shown = evaluation.printer.brief(evaluation.declarations.asLambda(found(Infinity)));
    return `by value this has no normal form within the limit; \`by beta\` gives ${shown}`;
  }
  const normal = result(Infinity);
  if (!waitsForValue(normal) || byBeta(normal, 1, evaluation).steps === 0) return undefined;
  return 'by value this stops with β-redexes in it, since their arguments are not values; `by beta` goes on';
}

function waitsForValue(root: Term): boolean {
  const waits = (node: Node): boolean => {
    if (node.kind === 'let') return !isValue(node.value);
    if (node.kind !== 'apply' || isValue(node.argument)) return false;
    const { head } = callOf(node);
    return head.kind === 'lambda' || isNamed(head);
  };
  for (const node of descendants(root, (part) => !isPlainData(part))) {
    if (waits(node)) return true;
  }
  return false;
}

function byBeta(term: Term, steps: number, { program, printer }: Evaluation): Ending {
  let polls = 0;
  const poll: Budget['poll'] = () => {
    if (++polls > TRIAL.polls) throw new LimitReached('time', 'the trial is over');
  };
  return normalForm(
    byName,
    term,
    NO_EFFECTS,
    new Evaluation({ ...program, by: 'beta' }, { steps, poll }, printer.notation),
  );
}
