/** Calls a builtin, for every semantics. */
import { present } from '../algorithms/recursion';
import { builtinNameOf, rowOf } from '../builtins/builtins';
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Builtin, Term } from '../terms/terms';
import type { Blocked, Computed } from './computed';
import type { Effects } from './effects';
import type { Evaluation } from './evaluation';
import { numberedPrompt } from './evaluation';
import { withPrinted } from './output';

export function callBuiltin(
  callee: Builtin,
  argument: Term,
  before: Effects,
  evaluation: Evaluation,
): Computed | Blocked {
  const { refuses, gives } = rowOf(callee);
  const complaint = refuses?.(argument);
  if (complaint) return () => evaluation.faults.builtin(callee, complaint);
  let effects = before;
  const term = present(gives)(argument, {
    work: (units) => evaluation.work(units),
    show: (value) => shown(value, evaluation),
    print: (value) => {
      effects = { ...effects, output: withPrinted(effects.output, value, evaluation) };
    },
    freshPrompt: () => {
      effects = { ...effects, lastPrompt: evaluation.nextPromptNumber(effects.lastPrompt) };
      return numberedPrompt(effects.lastPrompt);
    },
  });
  return { rule: builtinNameOf(callee), term, effects: effects === before ? undefined : effects };
}

/** The program can inspect this string, so it ignores the notation setting and is never cut short. */
function shown(value: Term, evaluation: Evaluation): string {
  const { text, cut } = evaluation.printer.value(value, 'ascii');
  evaluation.work(text.length);
  if (cut)
    throw new LimitReached('size', `show would give more than ${count(SIZE_LIMITS.valueCharacters, 'character')}`);
  return text;
}
