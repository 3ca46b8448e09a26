import { present } from '../../algorithms/recursion';
import { apply } from '../../terms/build';
import type { Constructor, Term } from '../../terms/terms';
import text from './combinators.lmu';

/** The library's names that the combinators use. A translated file must not shadow them. */
export const LIBRARY_NAMES = ['pushPrompt', 'withSubCont', 'pushSubCont', 'length', 'snd'];

/** Comments and strings are matched too, so that the words in them are passed over. */
const WORDS = /\/\*.*?\*\/|"[^"]*"|\^?\w+/gs;

const SOURCES: ReadonlyMap<string, string> = new Map(
  text
    .trim()
    .split(/(?:\r?\n){2}/)
    .map((source) => [present(/^(?:def|macro|data) (\w+)/m.exec(source)?.[1]), source]),
);

/** The declarations of combinators.lmu, under names that one file leaves free. */
export class Combinators {
  private readonly names: ReadonlyMap<string, string>;
  private readonly used = new Set<string>();

  constructor(fresh: (hint: string) => string) {
    this.names = new Map([...SOURCES.keys()].map((name) => [name, fresh(name)]));
  }

  /** Only for printing, where a macro's use looks like a call. */
  call(combinator: string, ...operands: Term[]): Term {
    return apply({ kind: 'global', id: combinator, name: this.use(combinator), arity: operands.length }, ...operands);
  }

  get dataTag(): Constructor {
    return { name: this.use('Data'), arity: 3 };
  }

  /** The text of those that were used, and of those that they use. */
  sources(): string[] {
    const rename = (source: string): string =>
      source.replace(WORDS, (word) => (SOURCES.has(word) ? this.use(word) : word));
    const renamed = new Map<string, string>();
    for (const name of this.used) renamed.set(name, rename(present(SOURCES.get(name))));
    return [...SOURCES.keys()].flatMap((name) => renamed.get(name) ?? []);
  }

  private use(combinator: string): string {
    this.used.add(combinator);
    return present(this.names.get(combinator));
  }
}
