/**
 * Groups core steps into the steps of a source trace. A call takes its unfolding and its β steps at once. A step of a
 * macro or a control operator goes on until the term is again in the user's notation: until the next redex is the
 * user's own, is part of a macro that can be folded up whole, or was already printed before the step.
 */
import { present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import { answers } from '../../semantics/machine/state';
import type { Stack, State } from '../../semantics/machine/state';
import { HOLE } from '../../terms/build';
import { fill } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { callOf, isNamed } from '../../terms/functions';
import type { Named } from '../../terms/functions';
import { freeNames } from '../../terms/term-properties';
import { writtenName } from '../../terms/terms';
import type { MacroUse, Node, Term } from '../../terms/terms';
import { isCommand } from '../../terms/tree';
import { holdsContext } from '../observations';
import { isSeam, pureValue, withOperandComputed } from '../plain-terms';
import { startsStep, statesFrom } from '../running-ahead';
import { ancestors, canExpand, contract, focusOf, settle } from './stepping';
import type { Focus } from './stepping';

/** A macro can loop by itself, and even then each step must end. */
const MOST_HIDDEN_STEPS = 200;

export interface Stride {
  readonly rule: string;
  /** The settled states from which its core steps start. */
  readonly through: readonly State[];
  /** Just after the last of them. */
  readonly landed: State;
  readonly settled: State;
}

/** Passes the steps that would not change the printed term. */
export function settleSource(from: State, evaluation: Evaluation, stopsAt?: (term: Term) => boolean): State {
  let state = settleRedexes(from, evaluation, stopsAt);
  while (leavesSeam(state, evaluation)) state = settleRedexes(contract(state, evaluation), evaluation, stopsAt);
  return state;
}

function leavesSeam({ control }: State, evaluation: Evaluation): boolean {
  if (control.phase !== 'lookup' || !control.meta) return false;
  return answers(control.meta.head, control.request) && isSeam(control.meta.head.binder, evaluation);
}

function settleRedexes(state: State, evaluation: Evaluation, stopsAt?: (term: Term) => boolean): State {
  return settle(state, evaluation, (term, { stack, meta }) => {
    if (stopsAt?.(term)) return false;
    if (term.kind === 'binder') return isSeam(term, evaluation);
    if (canExpand(term, evaluation)) return evaluation.macros.forms(term.id).length > 0;
    // A definition that the file hides prints as its body.
    if (term.kind === 'global')
      return !evaluation.declarations.definition(term.id).visible && !evaluation.declarations.isRecursive(term);
    if (term.kind !== 'let') return false;
    // A `let rec` around the whole program stays there in print.
    const outermost = !meta && !stack?.frames && stack?.end.target.kind === 'top';
    return (
      term.prologue === true ||
      (outermost &&
        term.value.kind === 'recursive' &&
        term.pattern.kind === 'bind' &&
        term.pattern.name === term.value.name &&
        freeNames(term.body).has(term.value.name))
    );
  });
}

export function sourceStride(from: State, evaluation: Evaluation): Stride {
  const focus = present(focusOf(from.control));
  const { node } = focus;
  const through: State[] = [];
  let landed = step(from, through, evaluation);
  const macro = steppingMacro(focus, evaluation);
  const rule = (macro && writtenName(macro)) ?? calleeOf(node)?.name ?? present(landed.rule);
  let settled = settleSource(landed, evaluation);
  if (node.kind === 'macro' || !(macro ?? callsOperator(node, evaluation))) return { rule, through, landed, settled };

  while (through.length < MOST_HIDDEN_STEPS) {
    const aside = asideOf(settled, evaluation);
    if (!aside && !isHidden(settled, focus, through, evaluation)) break;
    const taken: State[] = [];
    try {
      landed = aside ? finishAside(settled, aside, taken, evaluation) : step(settled, taken, evaluation);
    } catch (error) {
      // The trace shows the very command that is stuck.
      if (error instanceof Stuck) break;
      throw error;
    }
    through.push(...taken);
    settled = settleSource(landed, evaluation);
  }
  return { rule, through, landed, settled };
}

/** How far out from the redex an operator's frame is looked for. */
const DEEPEST_ASIDE = 16;

/**
 * A pure computation that an operator or a macro waits for, though the code may be another's: a call of a definition that it
 * names, or whatever runs while it holds a context apart. The result is the frames that wait for the value.
 */
function asideOf({ control }: State, evaluation: Evaluation): Pick<Stack, 'frames'> | undefined {
  if (control.phase !== 'reduce') return undefined;
  let { term } = control;
  let { frames } = control.stack;
  if (calleeOf(term)?.origin && !absorbingMacro({ ...control, node: term }, evaluation) && pureValue(term, evaluation))
    return { frames };
  for (let depth = 0; frames && depth < DEEPEST_ASIDE; depth++, frames = frames.tail) {
    if (holdsApart(frames.head)) return pureValue(term, evaluation) && { frames };
    term = fill(frames.head, term);
  }
  return undefined;
}

/** The frame is an operator's, and has a captured context in it or is about to hand its value to a binder's result. */
function holdsApart(frame: Frame): boolean {
  const { term, hole } = frame;
  if (term.origin?.kind !== 'operator') return false;
  const handsOn = term.kind === 'apply' && hole === 1 && term.callee.kind === 'lambda' && !!term.callee.origin;
  return handsOn || (hole === 0 && term.kind !== 'apply' && holdsContext(fill(frame, HOLE)));
}

function finishAside(from: State, { frames }: Pick<Stack, 'frames'>, through: State[], evaluation: Evaluation): State {
  let landed = from;
  for (const state of statesFrom(from, Infinity, evaluation)) {
    if (state.rule) landed = state;
    if (state.control.phase === 'apply' && state.control.stack.frames === frames) break;
    if (startsStep(state)) through.push(state);
  }
  return landed;
}

/** One core step; or, for a call, the unfolding and one β for each argument. */
function step(from: State, through: State[], evaluation: Evaluation): State {
  const { node } = present(focusOf(from.control));
  through.push(from);
  let state = contract(from, evaluation);
  for (let betas = calleeOf(node) ? callOf(node as Term).applications.length : 0; betas > 0; betas--) {
    state = settle(state, evaluation, () => false);
    through.push(state);
    state = contract(state, evaluation);
  }
  return state;
}

export function calleeOf(node: Node): Named | undefined {
  const head = isCommand(node) ? undefined : callOf(node).head;
  return head && isNamed(head) ? head : undefined;
}

export function callsOperator(node: Node, { declarations }: Evaluation): boolean {
  const callee = calleeOf(node);
  return callee?.kind === 'global' && declarations.isOperator(callee.id);
}

/** Whether the next core step belongs to the source step that began at `start`, and has gone `through` these states. */
function isHidden({ control }: State, start: Focus, through: readonly State[], evaluation: Evaluation): boolean {
  const focus = control.phase === 'done' ? undefined : focusOf(control);
  if (!focus?.node.origin) return false;
  const { node } = focus;
  if (calleeOf(node) && !callsOperator(node, evaluation)) return false;
  // In `shift k. t`, as in the papers, putting the continuation for k is the operator's own work.
  if (node.kind === 'apply' && node.callee.kind === 'lambda' && !node.callee.origin) return takesBinder(node, start);
  if (absorbingMacro(focus, evaluation)) return false;
  const isCalled = ({ control }: State): boolean => {
    const callee = 'term' in control ? calleeOf(control.term) : undefined;
    return callee?.kind === 'global' && callee.id === node.origin?.id;
  };
  return through.some(isCalled) || !wasInSight(node, start, evaluation);
}

/** Whether this β is that of the binder in the call at `start`. */
export function takesBinder(node: Node, start: Focus): boolean {
  const written = start.node.kind === 'apply' ? start.node.argument : undefined;
  return node.kind === 'apply' && node.callee === written && written.kind === 'lambda' && written.spelling === 'bare';
}

/** Whether the node was part of the context of `start`, and was printed there as it is and not as a macro. */
function wasInSight({ kind, origin }: Node, start: Focus, evaluation: Evaluation): boolean {
  const outward = ancestors(start);
  for (let next = outward.next(); !next.done; next = outward.next()) {
    if (next.value.origin === origin && next.value.kind === kind) return !macroAround(next.value, outward, evaluation);
  }
  return false;
}

/** The macro whose step this is: the one being expanded, or the one that the redex is part of. */
export function steppingMacro(focus: Focus, evaluation: Evaluation): MacroUse | undefined {
  const { node } = focus;
  return node.kind === 'macro' ? node : node.origin && absorbingMacro(focus, evaluation);
}

/** The outermost macro use that the node in focus would be folded into. */
export function absorbingMacro(focus: Focus, evaluation: Evaluation): MacroUse | undefined {
  return macroAround(focus.node, ancestors(focus), evaluation);
}

/** `outward` has the node's parent, its parent, and so on. */
function macroAround(inner: Node, outward: Iterable<Node>, evaluation: Evaluation): MacroUse | undefined {
  const { folding } = evaluation.printer;
  let found: MacroUse | undefined;
  const consider = (original: Node): void => {
    const node = withOperandComputed(original, evaluation);
    const folded = isCommand(node) ? undefined : folding.foldRoot(node);
    if (folded?.absorbed.includes(original === inner ? node : inner)) found = folded.use;
  };
  consider(inner);
  let height = 0;
  for (const ancestor of outward) {
    if (++height > folding.reach) break;
    consider(ancestor);
  }
  return found;
}
