/** Which definitions need an image by value, and which by name. */
import type { Definition } from '../../program/program';
import type { Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';

/** The terms and the bodies have no macros. A definition that nothing by name reaches goes by value. */
export function imagesNeeded(
  definitions: readonly Definition[],
  terms: { readonly byValue: readonly Term[]; readonly byName: readonly Term[] },
): { byValue: Definition[]; byName: Definition[] } {
  const bodies = new Map(definitions.map(({ id, body }) => [id, body]));
  const reached = (roots: readonly Term[]): Set<string> => {
    const [found, pending] = [new Set<string>(), [...roots]];
    for (let term = pending.pop(); term; term = pending.pop()) {
      for (const node of descendants(term)) {
        const body = node.kind === 'global' && !found.has(node.id) && found.add(node.id) && bodies.get(node.id);
        if (body) pending.push(body);
      }
    }
    return found;
  };
  const lazy = reached(terms.byName);
  if (lazy.size === 0) return { byValue: [...definitions], byName: [] };
  const strict = reached([...terms.byValue, ...definitions.filter(({ id }) => !lazy.has(id)).map(({ body }) => body)]);
  return {
    byValue: definitions.filter(({ id }) => strict.has(id) || !lazy.has(id)),
    byName: definitions.filter(({ id }) => lazy.has(id)),
  };
}
