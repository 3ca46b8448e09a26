import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { SUGAR } from '../program/sugar';
import { renameApart } from '../terms/substitution';
import { isPlainData } from '../terms/term-properties';
import type { Node } from '../terms/terms';
import { boundIn, childAt, children, descendants, mapChildren } from '../terms/tree';

/**
 * A global name is no variable, so substitution may carry it under a binder spelled the same: the prompt `^p` under
 * `\^p`, or `reset` under `\reset`. In print that would be a capture, so those binders are renamed.
 */
export function unshadowGlobals(root: Node): Node {
  const globals = globalNames(root);

  function* visit(original: Node): Recursion<Node> {
    if (isPlainData(original)) return original;
    let node = original;
    for (let index = children(node).length - 1; index >= 0; index--) {
      for (const key of boundIn(node, index)) {
        if (!globals.has(key) || !globalNames(childAt(node, index)).has(key)) continue;
        node = renameApart(node, index, key, (name) => globals.has(name));
      }
    }
    return yield* mapChildren(node, visit);
  }

  return globals.size === 0 ? root : recurse(visit(root));
}

export function globalNames(root: Node): Set<string> {
  const names = new Set<string>();
  for (const node of descendants(root, (inner) => !isPlainData(inner))) {
    const named = node.kind === 'global' || node.kind === 'builtin' || node.kind === 'prompt';
    if (named || (node.kind === 'macro' && !node.spelling && !SUGAR.has(node.id))) names.add(node.name);
  }
  return names;
}
