import { present } from '../algorithms/recursion';
import { TypePrinter } from './printing';
import type { Conflict } from './solver';
import { resolve } from './type';
import type { Demand, Type } from './type';

const DEMANDS: Readonly<Record<Demand, string>> = {
  ordered: 'int or string is needed, to order it',
  joinable: 'a list or string is needed, for ++',
};

/** Why `found` cannot be `needed`, in words. */
export function explain(
  conflict: Conflict,
  found: Type,
  needed: Type,
  prompts: ReadonlyMap<string, Type>,
  inPrint: (types: readonly Type[]) => readonly Type[],
): string {
  const printer = new TypePrinter(prompts);
  const show = (type: Type): string => printer.brief(present(inPrint([type])[0]));
  switch (conflict.kind) {
    case 'infinite': {
      // Together, so that an arrow shows the prompt by whose type the variable is in it.
      const sides = inPrint([conflict.variable, conflict.type]).map((type) => printer.brief(type));
      return `${sides.join(' = ')} would be an infinite type`;
    }
    case 'demand':
      return `found ${show(conflict.type)} where ${DEMANDS[conflict.demand]}`;
    case 'clash': {
      const whole = `found ${show(found)} where ${show(needed)} is needed`;
      const [one, other] = [conflict.found.head, conflict.needed.head];
      if (one.name === other.name && one.identity !== other.identity) {
        return `${whole} (two different types are named ${one.name})`;
      }
      if (conflict.found === resolve(found)) return whole;
      return `${whole} (${show(conflict.found)} clashes with ${show(conflict.needed)})`;
    }
  }
}
