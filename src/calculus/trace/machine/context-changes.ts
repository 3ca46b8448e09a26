import { chainItems } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { answers, promptOf } from '../../semantics/machine/state';
import type { Binding, Control, Meta, Request, State } from '../../semantics/machine/state';
import { isLookup } from '../../terms/dynamic';
import { freeNames, isValue } from '../../terms/term-properties';
import type { Node } from '../../terms/terms';
import { coKey, descendants } from '../../terms/tree';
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
  if (control.phase !== 'reduce') return 'request' in control;
  // A look-up that backtracks leaves its bindings, as a jump does.
  return control.term.kind === 'mu' || (isLookup(control.term) && control.term.form !== 'read');
}

/** Whether a step that goes `through` these states takes, drops or puts back a context. */
export function movesContext(through: readonly State[], { control: after }: State): boolean {
  const controls = through.map(({ control }) => control);
  const isPlainReturn = (control: Control): boolean =>
    'request' in control &&
    control.request.kind === 'send' &&
    !!control.meta &&
    answers(control.meta.head, control.request);
  if (through.some((state) => isControlStep(state) && !isPlainReturn(state.control))) return true;
  const [before] = controls;
  if (!before || !('stack' in before) || after.phase === 'done' || controls.some(isPlainReturn)) return false;
  // No binding was left, so the new ones lie in front of the old.
  const ends = ['stack' in after ? after.stack.end : 'request' in after ? after.request : undefined];
  for (let link = after.meta; link && link !== before.meta; link = link.tail) ends.push(link.head.stack.end);
  // The outermost is the stack that the step began on, since only a `mu` leaves that.
  return ends.slice(0, -1).some((end) => end?.kind === 'send' && end.restored === true);
}

/** Whether it is a function that puts back a context that was captured. */
export function isContinuation(node: Node): boolean {
  if (node.kind !== 'lambda') return false;
  if (node.resumes) return true;
  for (const part of descendants(node.body, (inner) => !isValue(inner))) {
    if (part.kind === 'send' && part.restored) return true;
  }
  return false;
}

/** `through` has the states from which the step's core steps start. Its first `mu` and its first look-up decide. */
export function contextChangesOf(through: readonly Pick<State, 'control'>[]): ContextChanges {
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
