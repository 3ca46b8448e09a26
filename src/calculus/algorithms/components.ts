import { present, recurse } from './recursion';
import type { Recursion } from './recursion';

/** Tarjan's strongly connected components of all that the roots reach. Each comes after those that it uses. */
export function components<T>(roots: Iterable<T>, uses: (item: T) => Iterable<T>): T[][] {
  const found: T[][] = [];
  const open: T[] = [];
  /** An item's position in `open`, or `Infinity` once it is in a component. */
  const positions = new Map<T, number>();

  /** Gives the earliest open position that the item reaches. */
  function* visit(item: T): Recursion<number> {
    const position = open.push(item) - 1;
    positions.set(item, position);
    let earliest = position;
    for (const used of uses(item)) earliest = Math.min(earliest, positions.get(used) ?? (yield visit(used)));
    if (earliest === position) {
      found.push(open.splice(position));
      for (const member of present(found.at(-1))) positions.set(member, Infinity);
    }
    return earliest;
  }

  for (const root of roots) if (!positions.has(root)) recurse(visit(root));
  return found;
}
