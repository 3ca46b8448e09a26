/** A state by need as one row of `let`s. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { shared } from '../../semantics/need/state';
import type { NeedFrame } from '../../semantics/need/state';
import { variable } from '../../terms/build';
import { fill } from '../../terms/frames';
import { renameApart } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { isPromptName } from '../../terms/terms';
import type { Let, Node, Term } from '../../terms/terms';

type Shared = Let & { readonly pattern: { readonly kind: 'bind' } };

/**
 * E[t], with the binders of E in front, which is safe because their names all differ. One that nothing uses any more
 * is left out, and one turn of a `let rec` has no name.
 */
export function flatLets(frames: readonly NeedFrame[], inside: Term): Term {
  const [body, row] = gathered(frames, inside);
  const whole = row.reduce(
    (inner, [name, value]) => (freeNames(inner).has(name) ? shared(name, value, inner) : inner),
    body,
  );
  return recurse(flattening(whole)) as Term;
}

/** A term without its binders, and those binders, innermost first. */
export type Gathered = readonly [body: Term, row: readonly (readonly [name: string, value: Term])[]];

export function gathered(frames: readonly NeedFrame[], inside: Term): Gathered {
  return recurse(gathering(frames, inside));
}

function* gathering(frames: readonly NeedFrame[], inside: Term): Recursion<Gathered> {
  let term = inside;
  let row: Gathered[1][number][] = [];
  for (const frame of frames) {
    if (frame.kind === 'operand') term = fill(frame.frame, term);
    else if (frame.kind === 'binder') {
      if (row.length === 0 && isBareTurn(frame, term)) term = frame.term;
      else row.push([frame.name, frame.term]);
    } else if (!frame.unrolls || frame.waiting.length > 0) {
      const { name } = frame.variable;
      const [body, inner] = yield gathering(frame.waiting, variable(name));
      [term, row] = [body, [...inner, [name, term], ...row]];
    }
  }
  return [term, row];
}

/** `let x = t in x`, where t is one turn of a `let rec`. */
export function isBareTurn(frame: NeedFrame, inside: Term): boolean {
  return frame.kind === 'binder' && !!frame.unrolls && inside.kind === 'variable' && inside.name === frame.name;
}

/** A marked `let` is the redex, and stays where it is. */
export function isShared(node: Node): node is Shared {
  return node.kind === 'let' && node.pattern.kind === 'bind' && !isPromptName(node.pattern.name) && !node.marks;
}

/** The same for the `let`s that are yet to run: let x = (let y = t in u) in v is let y = t in let x = u in v. */
function* flattening(node: Node): Recursion<Node> {
  if (!isShared(node)) return node;
  if (!isShared(node.value)) return { ...node, body: (yield flattening(node.body)) as Term };
  const isTaken = (name: string): boolean => name === node.pattern.name || freeNames(node.body).has(name);
  const { name } = node.value.pattern;
  const inner = isTaken(name) ? renameApart(node.value, 1, name, isTaken) : node.value;
  return yield flattening({ ...inner, body: { ...node, value: inner.body } });
}
