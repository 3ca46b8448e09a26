/**
 * The rules of dynamic binding, shared by the machine and the reduction theory. Downen and Ariola give these calculi
 * their meaning by passing an environment (Figs. 29, 31, 47 and 58). Here the `dlet`s around a term are that environment.
 */
import { apply, letIn, variable } from '../terms/build';
import { isDlet, passesReturnOnly } from '../terms/dynamic';
import { fill } from '../terms/frames';
import type { Frame } from '../terms/frames';
import { freshName, substitute, termContext } from '../terms/substitution';
import type { Context } from '../terms/substitution';
import { freeNames } from '../terms/term-properties';
import type { DynamicForm, Lambda, Term } from '../terms/terms';
import { childAt, coKey, withChildren } from '../terms/tree';

export type DynamicRule = 'read' | 'backtrack' | 'unbind';

/** `dlet ^a = V in □`. While its value is being evaluated, a `dlet` binds nothing. */
export function isBinding({ term, hole }: Frame): boolean {
  return hole === 2 && isDlet(term);
}

/** The variable that this frame binds, if the look-up would stop at such a binding. */
export function boundFor(lookup: DynamicForm, frame: Frame): Term | undefined {
  const { term } = frame;
  if (!isBinding(frame) || (isDlet(term) && term.form === 'dlet_r' && passesReturnOnly(lookup))) return undefined;
  return childAt(term, 0);
}

/** E[t], for the frames of E innermost first. */
export function plug(frames: readonly Frame[], inside: Term): Term {
  return frames.reduce((term, frame) => fill(frame, term), inside);
}

/**
 * dlet â = V in E[â W] → let r = V W in dlet â = V in E[r], and likewise for `W â` and `(λ⟨Δ, x⟩. t) â`. The call moves
 * out of the bindings that it must not see. If E is nothing but bindings, they would only be dropped, so it is V W.
 * `between` is E, innermost first.
 */
export function backtrack(lookup: DynamicForm, between: readonly Frame[], binding: Frame): Term {
  const call = callOf(lookup, childAt(binding.term, 1), between.filter(isBinding));
  if (between.every(isBinding)) return call;
  const frames = [...between, binding];
  const free = freeNames(plug(frames, lookup));
  const name = freshName('r', (each) => free.has(each));
  return { ...letIn(name, call, plug(frames, variable(name))), place: lookup.place };
}

function callOf(lookup: DynamicForm, value: Term, passed: readonly Frame[]): Term {
  const operand = childAt(lookup, 1);
  if (lookup.form !== 'split') {
    const parts = lookup.form === 'call' ? [value, operand] : [operand, value];
    return withChildren({ ...apply(value, operand), place: lookup.place }, parts);
  }
  const { parameter, body } = operand as Lambda;
  const free = new Set(passed.flatMap(({ term }) => [0, 1].flatMap((index) => [...freeNames(childAt(term, index))])));
  const substitution = new Map<string, Term | Context>();
  substitution.set(
    coKey(lookup.segment),
    termContext((inside) => plug(passed, inside), free),
  );
  if (parameter.kind === 'bind') substitution.set(parameter.name, value);
  return substitute(body, substitution);
}
