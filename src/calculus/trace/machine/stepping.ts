/** Groups the machine's transitions into the steps of the calculus. */
import type { Evaluation } from '../../runtime/evaluation';
import type { Binding, Control, Meta, Stack, State } from '../../semantics/machine/state';
import { transition } from '../../semantics/machine/step';
import { fill } from '../../terms/frames';
import { withCommand, withTerm } from '../../terms/parts';
import { isPrompt } from '../../terms/patterns';
import type { MacroUse, Node, Term } from '../../terms/terms';
import { childAt, isCommand } from '../../terms/tree';

/** A state where a rule is about to apply, with its redex and what surrounds it. */
export interface Focus {
  readonly node: Node;
  /** Absent around a command. */
  readonly stack?: Stack;
  readonly meta: Meta;
}

/** The term or command that a state works on. In the middle of a look-up, there is none. */
export function focusOf(control: Control): Focus | undefined {
  if ('command' in control) return { node: control.command, meta: control.meta };
  if ('stack' in control) return { node: control.term, stack: control.stack, meta: control.meta };
  if (control.phase === 'done') return { node: control.value, meta: undefined };
  return control.phase === 'lookup' && !control.passed ? { node: control.request, meta: control.meta } : undefined;
}

/** Runs on to the next redex or the end, through the redexes that `unseen` picks and no others. */
export function settle(
  from: State,
  evaluation: Evaluation,
  unseen: (term: Term, around: Omit<Focus, 'node'>) => boolean,
): State {
  let state = from;
  for (;;) {
    const { control } = state;
    if (control.phase === 'done' || control.phase === 'lookup') return state;
    if (control.phase === 'reduce' && !unseen(control.term, control)) return state;
    state = transition(state, evaluation);
  }
}

/** Runs on to the next core step. */
export function settleCore(state: State, evaluation: Evaluation): State {
  return settle(state, evaluation, (term) => canExpand(term, evaluation));
}

/** From a settled state to the one just after its rule. */
export function contract(from: State, evaluation: Evaluation): State {
  let state = transition(from, evaluation);
  while (state.rule === undefined) state = transition(state, evaluation);
  return state;
}

export function canExpand(term: Term, { macros }: Evaluation): term is MacroUse {
  return term.kind === 'macro' && macros.promptPositions(term).every((index) => isPrompt(childAt(term, index)));
}

/** The binder of one of the focus's bindings, with all that is inside it. */
export function focusOnBinder(focus: Focus, binding: Binding): Focus | undefined {
  let meta = focus.meta;
  for (const node of ancestors(focus)) {
    if (node.kind !== 'binder' || !meta) continue;
    if (meta.head === binding) return { node, stack: binding.stack, meta: meta.tail };
    meta = meta.tail;
  }
  return undefined;
}

/** Lets a caller change each node as the context is rebuilt. `binding` is the one that the node makes or lies just under. */
export type Decorate = (node: Node, binding: Binding | undefined) => Node;

/** The focus's parent, its parent, and so on out to the whole program. */
export function* ancestors({ node, stack, meta }: Focus, decorate: Decorate = (same): Node => same): Generator<Node> {
  let inside = node;
  let around = stack;
  for (let rest = meta; ; rest = rest.tail) {
    if (around) {
      for (let link = around.frames; link; link = link.tail) yield (inside = fill(link.head, inside as Term));
      yield (inside = decorate(withTerm(around.end, inside as Term), rest?.head));
    }
    if (!rest || !isCommand(inside)) return;
    yield (inside = decorate(withCommand(rest.head.binder, inside), rest.head));
    around = rest.head.stack;
  }
}
