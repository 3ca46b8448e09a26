/** A state of the machine as a term that can be pasted after `eval`. */
import { apply, ELLIPSIS } from '../../terms/build';
import { UNUSED } from '../../terms/terms';
import type { Node, Term } from '../../terms/terms';
import { isCommand, marked } from '../../terms/tree';
import { ancestors } from './stepping';
import type { Decorate, Focus } from './stepping';

/** Further out than this, a context is shown as `…`, so that the redex is always in view. */
const DEEPEST_CONTEXT = 2000;

/** `[*] t` is t, and any other command c is `mu _. c`. */
function asTerm(node: Node): Term {
  if (!isCommand(node)) return node;
  if (node.kind === 'send' && node.target.kind === 'top') return marked(node.term, ...(node.marks ?? []));
  return { kind: 'mu', name: UNUSED, command: node };
}

export function wholeTerm(focus: Focus, decorate?: Decorate): Term {
  let whole = focus.node;
  let depth = 0;
  for (const ancestor of ancestors(focus, decorate)) {
    if (++depth > DEEPEST_CONTEXT && !isCommand(whole)) return apply(ELLIPSIS, whole);
    whole = ancestor;
  }
  return asTerm(whole);
}
