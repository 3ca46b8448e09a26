/** The text of one statement, and what is worked out from it on demand. It survives edits elsewhere in its file. */
import { STATEMENT } from '../calculus/terms';
import type { StatementKind } from './analysis';
import { headsOf } from './entity';
import type { Entity, Head } from './entity';
import type { Globals } from './lowering/context';
import { arityOf, lowerStatement } from './lowering/statements';
import type { Lowered, Root } from './lowering/statements';
import { Syntax, parse } from './syntax/parse';
import { nextToken } from './syntax/scanner';

/** An entity with the statement that declares it. */
export interface Declared extends Entity {
  readonly piece: Piece;
}

let pieces = 0;

export class Piece {
  readonly serial: number = ++pieces;
  readonly declared: readonly Declared[];
  /** Kept only until it is lowered, since a tree takes far more room than its text. */
  private syntax: Syntax<Root> | undefined;
  private shape: { readonly arity: number | undefined } | undefined;
  private lowered: Lowered | undefined;

  constructor(readonly uri: string, readonly library: boolean, readonly kind: StatementKind, readonly text: string) {
    this.declared = headsOf(uri, kind, text).map((head) => declare(head, this));
  }

  /** The definition or macro that this is. */
  get definition(): Declared | undefined {
    return this.kind === 'def' || this.kind === 'macro' ? this.declared[0] : undefined;
  }

  /** Undefined after a syntax error. */
  get arity(): number | undefined {
    if (!this.shape) this.parsed();
    return this.shape?.arity;
  }

  lower(globals: Globals): Lowered {
    if (this.lowered?.assumed.every(({ key, signature }) => globals(key)?.signature === signature)) return this.lowered;
    const owner = this.library ? undefined : this.definition?.id ?? STATEMENT;
    this.lowered = lowerStatement(this.parsed(), this.declared, { kind: this.kind, owner, globals });
    this.syntax = undefined;
    return this.lowered;
  }

  private parsed(): Syntax<Root> {
    this.syntax ??= this.kind === 'stray' ? strayText(this.text) : parse<Root>(this.text, 'Statement');
    this.shape ??= { arity: this.syntax.problem ? undefined : arityOf(this.syntax.root) };
    return this.syntax;
  }
}

function declare(head: Head, piece: Piece): Declared {
  let signature: string | undefined;
  return {
    ...head,
    piece,
    get arity(): number | undefined {
      return piece.arity === undefined ? undefined : head.tag?.arity ?? piece.arity;
    },
    get signature(): string {
      // A constructor carries its whole type, which any edit of its statement may change.
      return signature ??= `${head.id} ${head.kind} ${head.tag ? piece.serial : piece.arity}`;
    },
  };
}

function strayText(text: string): Syntax<Root> {
  const { kind, end, value } = nextToken(text, 0) ?? { kind: '', end: 0, value: '' };
  const message = kind === 'ERROR' ? value : 'expected a statement, such as `eval 1 + 2` or `def f x = x`';
  return new Syntax<Root>(undefined, [], { start: 0, end: text.startsWith('/*') ? 2 : end, message });
}
