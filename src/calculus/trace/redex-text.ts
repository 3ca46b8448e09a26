/** Which text a redex came from. */
import type { Program } from '../program/program';
import { callOf } from '../terms/functions';
import type { Node, Place } from '../terms/terms';
import { descendants, isCommand } from '../terms/tree';
import type { Hideable } from './views';
import type { Site } from './sites/site';

/** Whether the redex is an instance of the subterm at this place, or calls one. */
export function isInstance({ node, binder }: Site, wanted: Place, { declarations }: Program): boolean {
  const call = isCommand(node) ? undefined : callOf(node);
  const isWanted = (part: Node | undefined): boolean => {
    const place = part?.place;
    if (place?.owner !== wanted.owner || place.start !== wanted.start || place.end !== wanted.end) return false;
    // Library code has the place of its use. A macro's expansion is that use, but a function's body is not.
    return place.callee === undefined || declarations.get(place.callee)?.kind !== 'def';
  };
  return isWanted(binder ?? call?.head ?? node) || (call?.applications.some(isWanted) ?? false);
}

/** Whether the redex was written in one of these definitions. A call back to code that is shown is shown too. */
export function isHidden(site: Site, hidden: ReadonlySet<string>): boolean {
  const { node } = site;
  const hides = ({ owner, callee }: Place): boolean =>
    hidden.has(owner) || (callee !== undefined && hidden.has(callee));
  const place = node.place ?? site.position().place;
  if (!place || !hides(place)) return false;
  const called = node.kind === 'apply' ? callOf(node).head : undefined;
  const from = called?.kind === 'builtin' ? undefined : called?.place;
  return !from || from.callee !== undefined || hides(from);
}

/** The user's definitions, then those of the library that the user's code names. The rest count as part of these. */
export function hideableIn({ term, declarations }: Program): Hideable[] {
  const all = [...declarations.values()];
  const named = new Set<string>();
  for (const body of [term, ...all.filter(({ library }) => !library).map(({ body }) => body)])
    for (const node of descendants(body)) if (node.kind === 'global') named.add(node.id);
  return all
    .filter(({ id }) => named.has(id))
    .map(({ id, name, library }) => ({ id, name, library }))
    .sort((a, b) => Number(a.library) - Number(b.library) || a.name.localeCompare(b.name, 'en'));
}
