import { chainItems } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { answers, promptOf } from '../../semantics/machine/state';
import type { Binding, Control, Meta, Request, State } from '../../semantics/machine/state';
import { freeNames } from '../../terms/term-properties';
import { coKey } from '../../terms/tree';
import type { ContextChange } from '../views';

/** What a step does with the context in which it starts. */
export interface ContextChanges {
  /** Of the innermost frames. */
  readonly frames?: ContextChange;
  /** Of the bindings inside `found`; or of them all, if the program ends. */
  readonly passed?: ContextChange;
  readonly found?: Binding;
}

/** Whether the core step from this settled state takes, drops or returns through a context. */
export function isControlStep({ control }: State): boolean {
  return 'request' in control || (control.phase === 'reduce' && control.term.kind === 'mu');
}

/** `through` has the states from which the step's core steps start. Its first `mu` and its first look-up decide. */
export function contextChangesOf(through: readonly State[]): ContextChanges {
  let frames: ContextChange | undefined;
  for (const { control } of through) {
    if ('request' in control) return { frames, ...lookUp(control.request, wholeMeta(control)) };
    if (control.phase === 'reduce' && control.term.kind === 'mu') {
      frames ??= freeNames(control.term.command).has(coKey(control.term.name)) ? 'continuation' : 'dropped';
    }
  }
  return { frames };
}

/** The dynamic environment as it was before a look-up began to take it apart. */
export function wholeMeta(control: Control): Meta {
  if (control.phase === 'done') return undefined;
  if (!('request' in control)) return control.meta;
  const collected = control.phase === 'collect' ? chainItems(control.segment).reverse() : [];
  const outermostFirst = [...collected, ...chainItems(control.passed)];
  return outermostFirst.reduce<Chain<Binding>>((tail, head) => ({ head, tail }), control.meta);
}

function lookUp(request: Request, meta: Meta): ContextChanges {
  if (!promptOf(request)) return { passed: 'dropped' };
  const found = chainItems(meta).find((binding) => answers(binding, request));
  const kept = request.kind === 'capture' && freeNames(request.body).has(coKey(request.segment));
  return found ? { found, passed: kept ? 'segment' : 'dropped' } : {};
}
