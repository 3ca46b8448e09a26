/** The number that `newPrompt` gives a prompt is an accident, so comparisons leave it out. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { isPlainData } from '../../terms/term-properties';
import type { Node, Prompt } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';

export function looksFresh(node: Node): boolean {
  return node.kind === 'prompt' && /^\^p\d+$/.test(node.name);
}

/** Names the fresh prompts by their first appearance, with names that no program can write. */
export function renumbered<N extends Node>(root: N, isFresh: (prompt: Prompt) => boolean): N {
  const names = new Map<string, string>();
  function* visit(node: Node): Recursion<Node> {
    if (node.kind !== 'prompt' || !isFresh(node)) return isPlainData(node) ? node : yield* mapChildren(node, visit);
    const name = names.get(node.name) ?? `^${names.size}`;
    names.set(node.name, name);
    return { kind: 'prompt', name };
  }
  return recurse(visit(root)) as N;
}
