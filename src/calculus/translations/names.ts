import { freshName } from '../terms/substitution';
import type { Term } from '../terms/terms';
import { boundIn, children, descendants, mentioned } from '../terms/tree';

/** The variable names in use in some terms, and new ones that clash with none of them. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly given = new Map<string, string>();

  constructor(
    terms: readonly Term[],
    private readonly globals: ReadonlySet<string>,
  ) {
    for (const node of terms.flatMap((term) => [...descendants(term)])) {
      this.taken.add(mentioned(node) ?? '');
      children(node).forEach((_, index) => boundIn(node, index).forEach((key) => this.taken.add(key)));
    }
  }

  has(name: string): boolean {
    return this.taken.has(name) || this.globals.has(name);
  }

  /** The first of the hints that is free, or else a variation of the first. */
  fresh(hint: string, ...others: string[]): string {
    const name = [hint, ...others].find((each) => !this.has(each)) ?? freshName(hint, (each) => this.has(each));
    this.taken.add(name);
    return name;
  }

  /** The same fresh name each time for one purpose. */
  for(purpose: string, hint: string, ...others: string[]): string {
    const name = this.given.get(purpose) ?? this.fresh(hint, ...others);
    this.given.set(purpose, name);
    return name;
  }

  /** A name that need differ only from these, so it is used again elsewhere. */
  local(stem: string, avoid: (name: string) => boolean): string {
    for (let number = 0; ; number++) {
      const name = number === 0 ? stem : `${stem}${number}`;
      if (!this.has(name) && !avoid(name)) return name;
    }
  }
}
