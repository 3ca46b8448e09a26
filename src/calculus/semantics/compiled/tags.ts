import { present } from '../../algorithms/recursion';
import { CONS, constructorKey, NIL } from '../../terms/terms';
import type { Constructor } from '../../terms/terms';

export const NIL_TAG = 0;
export const CONS_TAG = 1;

/** Numbers the constructors of a run. */
export class Tags {
  private readonly constructors: Constructor[] = [];
  private readonly numbers = new Map<string, number>();

  constructor() {
    this.numberOf(NIL);
    this.numberOf(CONS);
  }

  numberOf(tag: Constructor): number {
    const key = constructorKey(tag);
    const number = this.numbers.get(key) ?? this.constructors.push(tag) - 1;
    this.numbers.set(key, number);
    return number;
  }

  constructorOf(number: number): Constructor {
    return present(this.constructors[number]);
  }
}
