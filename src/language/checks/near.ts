/** Which known name a misspelt one was meant to be. */
import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 64;
const CHARACTERS_PER_SLIP = 3;
const MOST_SLIPS = 2;

/** Two swapped letters are one slip, and a wrong case is half of one. Infinite if there are more than `allowed`. */
function slips(written: string, known: string, allowed: number): number {
  if (Math.abs(written.length - known.length) > allowed) return Infinity;
  const [a, b] = [written.toLowerCase(), known.toLowerCase()];
  const edits = distance(a, b);
  if (edits === 0) return 0.5;
  // A capital makes a different kind of name, so `nope` is far from `None`.
  const otherKind = (a[0] === written[0]) !== (b[0] === known[0]);
  const found = (edits === 2 && isSwap(a, b) ? 1 : edits) + Number(otherKind);
  return found > allowed ? Infinity : found;
}

function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** Of equally near names, the first in code-unit order, so that the order of `known` does not matter. */
export function nearest(written: string, known: Iterable<string>, leastSlips: number = 0): string | undefined {
  if (written.length > LONGEST_NAME) return undefined;
  const allowed = Math.max(leastSlips, Math.min(MOST_SLIPS, Math.floor(written.length / CHARACTERS_PER_SLIP)));
  let best: string | undefined;
  let fewest = Infinity;
  for (const name of known) {
    const found = name === written ? Infinity : slips(written, name, allowed);
    if (found < fewest || (found === fewest && best !== undefined && name < best)) [best, fewest] = [name, found];
  }
  return best;
}
