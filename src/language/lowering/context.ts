/** The state of lowering one statement: which text each core term came from. */
import type { Node, Place, Term } from '../../calculus/terms/terms';
import type { TopLevelName } from '../scoping/top-level-names';
import type { Token } from '../syntax/scanner';
import type { Span } from '../syntax/spans';

/** A core term and its text, counted from the start of its statement. */
export interface SourceTerm extends Span {
  readonly term: Term;
}

/** A keyword or operator, counted from the start of its statement, and the term that it heads. */
export interface Anchor extends Span {
  readonly heads: SourceTerm;
}

/** Stands for a part that has an error. A statement that holds one never runs. */
export function missing(): Term {
  return { kind: 'placeholder', symbol: 'hole' };
}

export class Context {
  readonly anchors: Anchor[] = [];
  readonly terms: SourceTerm[] = [];

  /** `owner` is that of the places, and the library has none. `macroFor` finds what a `$` or `⟨` means. */
  constructor(
    private readonly owner: string | undefined,
    /** Whether a bare `^a` is a look-up, as it is in `lambda_dynamic`. */
    readonly dynamic: boolean,
    readonly macroFor: (notation: Token) => TopLevelName | undefined,
  ) {}

  /** Gives a new node its place. */
  placed<Built extends Node>(node: Built, { start, end }: Span): Built {
    const { owner } = this;
    if (owner !== undefined) (node as { place?: Place }).place = { owner, start, end };
    return node;
  }

  /** Gives a new term its place, and records it with the tokens that head it. */
  term(term: Term, { start, end }: Span, heads: readonly Span[] = []): SourceTerm {
    const source = { start, end, term: this.placed(term, { start, end }) };
    this.terms.push(source);
    for (const head of heads) this.anchors.push({ start: head.start, end: head.end, heads: source });
    return source;
  }
}
