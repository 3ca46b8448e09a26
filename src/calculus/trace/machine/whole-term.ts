/** A state of the machine as a term that can be pasted after `eval`. */
import { present } from '../../algorithms/recursion';
import type { Folding } from '../../macros/folding';
import type { Binding } from '../../semantics/machine/state';
import { apply, ELLIPSIS } from '../../terms/build';
import { UNUSED } from '../../terms/terms';
import type { Node, Term } from '../../terms/terms';
import { isCommand, marked } from '../../terms/tree';
import { SHORTENED } from '../shortening';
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

/** The innermost part of a deep context after a `…`. `edge` is asked for the binding that must stay in view. */
export function shortenedTerm(
  focus: Focus,
  decorate: Decorate,
  edge: () => Binding | undefined,
  folding: Folding,
): Term {
  const chain = [focus.node];
  const depths = new Map<Binding | undefined, number>();
  const outward = ancestors(focus, (node, binding) => {
    if (node.kind === 'binder') depths.set(binding, chain.length);
    return decorate(node, binding);
  });
  const reaches = (depth: number): boolean => {
    while (chain.length <= depth) {
      const next = outward.next();
      if (next.done) return false;
      chain.push(next.value);
    }
    return true;
  };
  if (!reaches(SHORTENED.long)) return asTerm(present(chain.at(-1)));
  const binding = edge();
  while (binding && !depths.has(binding) && chain.length < DEEPEST_CONTEXT && reaches(chain.length));
  for (let depth = Math.max(SHORTENED.kept, depths.get(binding) ?? 0); depth < DEEPEST_CONTEXT; depth++) {
    if (!reaches(depth + 2)) break;
    const inner = present(chain[depth]);
    // A cut inside a macro's expansion would leave a part of it that cannot be folded up.
    const absorbs = (outer: Node): boolean => !isCommand(outer) && !!folding.foldRoot(outer)?.absorbed.includes(inner);
    reaches(depth + folding.reach);
    const insideMacro = inner.origin && chain.slice(depth + 1, depth + 1 + folding.reach).some(absorbs);
    if (!isCommand(inner) && !insideMacro) return apply(ELLIPSIS, inner);
  }
  return wholeTerm(focus, decorate);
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
