import { present } from '../../algorithms/recursion';
import { CONS, constructorKey, NIL } from '../../terms/terms';
import type { Constructor } from '../../terms/terms';

export const NIL_TAG = 0;
export const CONS_TAG = 1;

/** Whether its values are `SmallData`. A type's constructors all agree, so that a `case` meets one shape. */
export function isSmall({ arity, type }: Constructor): boolean {
  return arity <= 2 && !type?.variants.some((variant) => variant.arity > 2);
}

/** Numbers the constructors of a run. */
export class Tags {
  private readonly constructors: Constructor[] = [];
  private readonly numbers = new Map<string, number>();
  /** Saves making the key again. */
  private readonly known = new Map<Constructor, number>();

  constructor() {
    this.numberOf(NIL);
    this.numberOf(CONS);
  }

  numberOf(tag: Constructor): number {
    const known = this.known.get(tag);
    if (known !== undefined) return known;
    const key = constructorKey(tag);
    const number = this.numbers.get(key) ?? this.constructors.push(tag) - 1;
    this.numbers.set(key, number);
    if (this.known.size < 1000) this.known.set(tag, number);
    return number;
  }

  constructorOf(number: number): Constructor {
    return present(this.constructors[number]);
  }
}
