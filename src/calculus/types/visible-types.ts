/** Types with effects as they print: an arrow keeps only the prompts that matter to it, and a cycle is tied with `as`. */
import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { ENVIRONMENT } from './environments';
import { ANSWER_PROMPT, ARROW, arrowRecording, AS, compound, resolve, TUPLE, typeVariable } from './type';
import type { Compound, Type } from './type';

/** A larger type may print with a turn of a cycle unrolled. */
const LARGEST_MERGED = 500;

/** `prompts` names the first parts of each environment. */
export function visibleTypes(roots: readonly Type[], prompts: readonly string[]): Type[] {
  const partsOf = (type: Compound): Type[] => shownParts(type, prompts.length);
  const all = new Set(roots.map(resolve));
  for (const type of all) if (type.kind === 'compound') for (const part of partsOf(type)) all.add(part);
  const same = representatives(all, partsOf);
  const uses = new Map<Type, number>();
  const distinct = [...all].filter((type) => same(type) === type);
  for (const used of [...roots, ...distinct.flatMap((type) => (type.kind === 'compound' ? partsOf(type) : []))])
    uses.set(resolve(used), (uses.get(resolve(used)) ?? 0) + 1);

  /** Variables that are mentioned nowhere else say that the function works under any binder. */
  const isLone = (type: Type, times = 1): boolean => type.kind === 'variable' && uses.get(type) === times;
  const isIdle = (after: Type, before: Type): boolean =>
    after === before ? isLone(after, 2) : isLone(after) && isLone(before);

  const made = new Map<Type, Type>();
  const knots = new Set<Type | undefined>();
  function* visit(original: Type): Recursion<Type> {
    const type = same(original);
    const known = made.get(type);
    knots.add(known);
    if (known ?? type.kind === 'variable') return known ?? type;
    const itself = typeVariable(0);
    made.set(type, itself);
    let [{ head }, parts] = [type as Compound, partsOf(type as Compound)];
    if (head === ARROW) {
      const slots = prompts.map((prompt, i) => ({ prompt, ends: parts.slice(2 + 2 * i, 4 + 2 * i) }));
      const used = slots.filter(({ ends }) => !isIdle(present(ends[0]), present(ends[1])));
      head = arrowRecording(used.map(({ prompt }) => prompt));
      // A function that only raises never returns, so it may as well leave that binder's type as it is.
      const shown = used.flatMap(({ prompt, ends: [after, before] }) =>
        prompt !== ANSWER_PROMPT && isLone(present(after)) ? [before, before] : [after, before],
      );
      parts = [...parts.slice(0, 2), ...shown.map(present)];
    }
    const shown: Type[] = [];
    for (const part of parts) shown.push(yield visit(part));
    const body = compound(head, shown);
    if (knots.has(itself)) return compound(AS, [body, itself]);
    made.set(type, body);
    return body;
  }
  return roots.map((root) => recurse(visit(resolve(root))));
}

/** An arrow with the same effect, but for the prompts that it leaves as they are, whatever that is. */
export function withoutIdleSlots({ parts }: Compound): Type {
  const [after = [], before = []] = parts.slice(2).map((each) => (resolve(each) as Compound).parts.map(resolve));
  const isIdle = (i: number): boolean => after[i] === before[i] && after[i]?.kind === 'variable';
  const ends = [after, before].map((types) => types.map((type, i) => (isIdle(i) ? typeVariable(0) : type)));
  return compound(ARROW, [compound(TUPLE), compound(TUPLE), ...ends.map((types) => compound(ENVIRONMENT, types))]);
}

/** For an arrow: its two ends, and then for each prompt its type after and before the call. */
function shownParts({ head, parts }: Compound, prompts: number): Type[] {
  if (head !== ARROW) return parts.map(resolve);
  const ends = parts.slice(2).map((each) => (resolve(each) as Compound).parts);
  const slots = Array.from({ length: prompts }, (_, i) => ends.map((types) => present(types[i])));
  return [...parts.slice(0, 2), ...slots.flat()].map(resolve);
}

/** One type for all those that unroll to the same tree. Classes are split by their parts until none splits further. */
function representatives(all: ReadonlySet<Type>, partsOf: (type: Compound) => Type[]): (type: Type) => Type {
  if (all.size > LARGEST_MERGED) return (type) => type;
  const numbers = new Map([...all].map((type, index) => [type, index]));
  let chosen = new Map<Type, Type>();
  for (let classes = 0; ;) {
    const byKey = new Map<string, Type>();
    const next = new Map<Type, Type>();
    for (const type of all) {
      const inner = type.kind === 'compound' ? partsOf(type).map((part) => numbers.get(chosen.get(part) as Type)) : [];
      const key = JSON.stringify([type.kind === 'compound' ? type.head.identity : numbers.get(type), inner]);
      byKey.set(key, byKey.get(key) ?? type);
      next.set(type, present(byKey.get(key)));
    }
    chosen = next;
    if (byKey.size === classes) return (type) => chosen.get(type) ?? type;
    classes = byKey.size;
  }
}
