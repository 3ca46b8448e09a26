import type { Node, Pattern } from '../../../calculus/terms/terms';
import { children, descendants, patternAt } from '../../../calculus/terms/tree';
import { constructorKey } from '../../../calculus/terms/terms';

/** What the global names in these terms mean. Text that is read back must mention the same. */
export function mentionsOf(...roots: Node[]): Set<string> {
  const mentions = new Set<string>();
  const patterns: Pattern[] = [];
  for (const node of roots.flatMap((root) => [...descendants(root)])) {
    if (node.kind === 'global' || node.kind === 'macro') mentions.add(node.id);
    if (node.kind === 'builtin' || node.kind === 'prompt') mentions.add(node.name);
    if (node.kind === 'construct') mentions.add(constructorKey(node.tag));
    patterns.push(...children(node).flatMap((_, index) => patternAt(node, index) ?? []));
  }
  // The loop visits what is added during it.
  for (const pattern of patterns) {
    if (pattern.kind !== 'fields') continue;
    mentions.add(constructorKey(pattern.tag));
    for (const field of pattern.fields) patterns.push(field);
  }
  return mentions;
}
