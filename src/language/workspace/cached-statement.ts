/** The text of one statement, and what is worked out from it on demand. It survives edits elsewhere in its file. */
import { STATEMENT } from '../../calculus/terms/terms';
import type { Constructor } from '../../calculus/terms/terms';
import type { Namespace, StatementKind } from './analysis';
import { headsOf } from '../scoping/top-level-names';
import type { Entity, Head } from '../scoping/top-level-names';
import type { Globals } from '../lowering/context';
import { arityOf, lowerStatement } from '../lowering/statements';
import type { LoweredStatement, Root } from '../lowering/statements';
import { Syntax, parse } from '../syntax/parse';
import { nextToken } from '../syntax/scanner';

/** An entity with the statement that declares it. */
export class Declared implements Entity {
  readonly kind: Head['kind'];
  readonly name: string;
  readonly namespace: Namespace;
  readonly key: string;
  readonly id: string;
  readonly tag: Constructor | undefined;
  readonly start: number;
  readonly end: number;
  private knownSignature: string | undefined = undefined;

  constructor(
    head: Head,
    readonly piece: CachedStatement,
  ) {
    this.kind = head.kind;
    this.name = head.name;
    this.namespace = head.namespace;
    this.key = head.key;
    this.id = head.id;
    this.tag = head.tag;
    this.start = head.start;
    this.end = head.end;
  }

  get arity(): number | undefined {
    return this.piece.arity === undefined ? undefined : (this.tag?.arity ?? this.piece.arity);
  }

  /** A constructor carries its whole type, which any edit of its statement may change. */
  get signature(): string {
    return (this.knownSignature ??= [this.id, this.kind, this.tag ? this.piece.serial : this.piece.arity].join(' '));
  }
}

/** A lowered statement, and the statements that declare the top-level names in it. */
export interface LinkedStatement {
  readonly lowered: LoweredStatement;
  readonly needs: readonly CachedStatement[];
  readonly hasError: boolean;
}

interface Lookup {
  readonly key: string;
  readonly found: Declared | undefined;
}

let pieces = 0;

export class CachedStatement {
  readonly serial: number = ++pieces;
  readonly declared: readonly Declared[];
  /** The definition or macro that this is. */
  readonly definition: Declared | undefined;
  /** Kept only until it is lowered, since a tree takes far more room than its text. */
  private syntax: Syntax<Root> | undefined = undefined;
  private shape: { readonly arity: number | undefined } | undefined = undefined;
  private linked: LinkedStatement | undefined = undefined;
  private lookups: readonly Lookup[] = [];

  constructor(
    readonly uri: string,
    readonly library: boolean,
    readonly kind: StatementKind,
    readonly text: string,
  ) {
    this.declared = headsOf(uri, kind, text).map((head) => new Declared(head, this));
    this.definition = kind === 'def' || kind === 'macro' ? this.declared[0] : undefined;
  }

  /** Undefined after a syntax error. */
  get arity(): number | undefined {
    if (!this.shape) this.parsed();
    return this.shape?.arity;
  }

  /** The same object while the names that the statement uses mean the very same declarations. */
  link(globals: Globals<Declared>): LinkedStatement {
    const { linked, lookups } = this;
    if (linked && lookups.every(({ key, found }) => globals(key) === found)) return linked;
    const alike = lookups.every(({ key, found }) => globals(key)?.signature === found?.signature);
    const lowered = linked && alike ? linked.lowered : this.lower(globals);
    this.lookups = lowered.keys.map((key) => {
      const found = globals(key);
      // The declaration's own string is found faster than an equal one.
      return { key: found?.key === key ? found.key : key, found };
    });
    const needs = this.lookups.flatMap(({ found }) => found?.piece ?? []);
    this.linked = { lowered, needs, hasError: lowered.problems.some(({ severity }) => severity === 'error') };
    return this.linked;
  }

  private lower(globals: Globals): LoweredStatement {
    const owner = this.library ? undefined : (this.definition?.id ?? STATEMENT);
    const lowered = lowerStatement(this.parsed(), this.declared, { kind: this.kind, owner, globals });
    this.syntax = undefined;
    return lowered;
  }

  private parsed(): Syntax<Root> {
    this.syntax ??= this.kind === 'stray' ? strayText(this.text) : parse<Root>(this.text, 'Statement');
    this.shape ??= { arity: this.syntax.problem ? undefined : arityOf(this.syntax.root) };
    return this.syntax;
  }
}

export function strayText(text: string): Syntax<Root> {
  const { kind, end, value } = nextToken(text, 0) ?? { kind: '', end: 0, value: '' };
  const message = kind === 'ERROR' ? value : 'expected a statement, such as `eval 1 + 2` or `def f x = x`';
  return new Syntax<Root>(undefined, [], { start: 0, end: text.startsWith('/*') ? 2 : end, message });
}
