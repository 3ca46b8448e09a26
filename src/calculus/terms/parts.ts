/** Replaces one part of a control form, by that part's name. */
import type { Binder, Capture, Command, Mu, Reinstate, Send, Term } from './terms';
import { withChild, withChildren } from './tree';

/** `[q] t` with another t. */
export function withTerm(send: Send, term: Term): Send {
  return withChild(send, 0, term);
}

/** `μα. c`, `μ₀â. c` or `[Δ] c` with another c. */
export function withCommand<N extends Mu | Binder | Reinstate>(node: N, command: Command): N {
  return withChild(node, node.kind === 'binder' ? 1 : 0, command) as N;
}

/** `[â]₀ Δ. t` with another t. */
export function withBody(capture: Capture, body: Term): Capture {
  return withChildren(capture, [capture.prompt, body]);
}
