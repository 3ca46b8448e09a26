/** The rules of dynamic binding in the reduction theory. Each applies at a `dlet`, wherever that stands. */
import { backtrack, boundFor, plug } from '../../runtime/dynamic-binding';
import { isLookup } from '../../terms/dynamic';
import { strictChildren } from '../../terms/frames';
import type { Frame, PromptPositions } from '../../terms/frames';
import type { DynamicForm, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import type { Contraction } from './rule';
import { surelyDifferent, surelySame } from './rules';

export function atDlet(
  dlet: DynamicForm,
  isValue: (term: Term) => boolean,
  macros: PromptPositions,
): Contraction | undefined {
  const [, value, body] = dlet.operands as readonly [Term, Term, Term];
  if (!isValue(value)) return undefined;
  if (isValue(body)) return { rule: 'unbind', term: body };

  const [between, next] = decompose(body, isValue, macros);
  if (!isLookup(next)) return undefined;
  const [prompt, binding] = [childAt(next, 0), { term: dlet, hole: 2 }];
  const own = boundFor(next, binding);
  const isPassed = (frame: Frame): boolean => {
    const bound = boundFor(next, frame);
    return !bound || surelyDifferent(bound, prompt);
  };
  if (!own || !surelySame(own, prompt) || !between.every(isPassed)) return undefined;
  return next.form === 'read'
    ? { rule: 'read', term: plug([...between, binding], value) }
    : { rule: 'backtrack', term: backtrack(next, between, binding) };
}

/** E[t], where t is what evaluation does next. The frames are innermost first. */
function decompose(whole: Term, isValue: (term: Term) => boolean, macros: PromptPositions): [Frame[], Term] {
  const frames: Frame[] = [];
  for (let term = whole; ;) {
    const hole = strictChildren(term, macros).find((index) => !isValue(childAt(term, index)));
    if (hole === undefined) return [frames.reverse(), term];
    frames.push({ term, hole });
    term = childAt(term, hole);
  }
}
