import type { Constructor, Pattern, Term } from './terms';
import { children, descendants, patternAt } from './tree';

/** The constructors that a term builds or matches. */
export function tagsIn(term: Term): Constructor[] {
  const tags = new Set<Constructor>();
  for (const node of descendants(term)) {
    if (node.kind === 'construct') tags.add(node.tag);
    const patterns: Pattern[] = children(node).flatMap((_, index) => patternAt(node, index) ?? []);
    for (const pattern of patterns) {
      if (pattern.kind !== 'fields') continue;
      tags.add(pattern.tag);
      patterns.push(...pattern.fields);
    }
  }
  return [...tags];
}
