/** The text of one statement, and what is worked out from it on demand. It survives edits elsewhere in its file. */
import { STATEMENT } from '../../calculus/terms/terms';
import type { Constructor } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { arityOf } from '../lowering/statements';
import { parseHeading, parseStatement } from '../reading/parse';
import type { SyntaxTree } from '../reading/parse';
import { readStatement } from '../reading/read-statement';
import type { LoweredStatement } from '../reading/read-statement';
import type { Namespace } from '../scoping/namespaces';
import { namesDeclaredBy } from '../scoping/top-level-names';
import type { DeclaredName, TopLevelName, TopLevelScope } from '../scoping/top-level-names';
import { spanOf } from '../syntax/nodes';
import type { Span } from '../syntax/spans';
import type { StatementKind } from '../syntax/spellings';

/** A top-level name with the statement that declares it. */
export class Declared implements TopLevelName {
  readonly kind: DeclaredName['kind'];
  readonly name: string;
  readonly namespace: Namespace;
  readonly key: string;
  readonly id: string;
  readonly tag: Constructor | undefined;
  readonly binder: ast.Binder;
  readonly start: number;
  readonly end: number;
  private knownSignature: string | undefined = undefined;

  constructor(
    name: DeclaredName,
    readonly cached: CachedStatement,
  ) {
    this.kind = name.kind;
    this.name = name.name;
    this.namespace = name.namespace;
    this.key = name.key;
    this.id = name.id;
    this.tag = name.tag;
    this.binder = name.binder;
    this.start = name.start;
    this.end = name.end;
  }

  get arity(): number | undefined {
    return this.cached.arity === undefined ? undefined : (this.tag?.arity ?? this.cached.arity);
  }

  /** Uses of two names with one signature are lowered alike. A constructor carries its type, which any edit may change. */
  get signature(): string {
    return (this.knownSignature ??= [this.id, this.kind, this.tag ? this.cached.serial : this.cached.arity].join(' '));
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

const HEADERS: ReadonlySet<StatementKind> = new Set(['data', 'free', 'import', 'calculus']);

let made = 0;

export class CachedStatement {
  readonly serial: number = ++made;
  readonly declared: readonly Declared[];
  /** The definition or macro that this is. */
  readonly definition: Declared | undefined;
  /** The path of an `import`, or the name in a `calculus` statement. */
  readonly named: (Span & { readonly text: string }) | undefined;
  /** Kept only until it is lowered, since a tree takes far more room than its text. */
  private syntax: SyntaxTree | undefined = undefined;
  private shape: { readonly arity: number | undefined } | undefined = undefined;
  private linked: LinkedStatement | undefined = undefined;
  private lookups: readonly Lookup[] = [];
  private dynamic: boolean | undefined = undefined;

  constructor(
    readonly uri: string,
    readonly library: boolean,
    readonly kind: StatementKind,
    readonly text: string,
  ) {
    const isDefinition = kind === 'def' || kind === 'macro';
    // The other declarations are short, and all that they say is needed at once.
    const root = HEADERS.has(kind) ? this.parsed().root : undefined;
    const heading = isDefinition ? parseHeading(kind, text) : root;
    this.declared = namesDeclaredBy(heading, uri).map((name) => new Declared(name, this));
    this.definition = isDefinition ? this.declared[0] : undefined;
    const named = root?.$type === 'Import' ? root.path : root?.$type === 'CalculusChoice' ? root.choice : undefined;
    this.named = named && { ...spanOf(named), text: named.text };
  }

  /** Undefined after a syntax error. */
  get arity(): number | undefined {
    if (!this.shape) this.parsed();
    return this.shape?.arity;
  }

  /** The same object while the names that the statement uses mean the very same declarations. */
  link(scope: TopLevelScope<Declared>): LinkedStatement {
    const { find } = scope;
    const { lookups } = this;
    // The library has no prompts in what it shares with `lambda_dynamic`, so it is not lowered again for that.
    const linked = this.library || this.dynamic === scope.dynamic ? this.linked : undefined;
    this.dynamic = scope.dynamic;
    if (linked && lookups.every(({ key, found }) => find(key) === found)) return linked;
    const alike = lookups.every(({ key, found }) => find(key)?.signature === found?.signature);
    const lowered = linked && alike ? linked.lowered : this.lower(scope);
    this.lookups = lowered.keys.map((key) => {
      const found = find(key);
      // The declaration's own string is found faster than an equal one.
      return { key: found?.key === key ? found.key : key, found };
    });
    const needs = this.lookups.flatMap(({ found }) => found?.cached ?? []);
    this.linked = { lowered, needs, hasError: lowered.problems.some(({ severity }) => severity === 'error') };
    return this.linked;
  }

  private lower(scope: TopLevelScope): LoweredStatement {
    const owner = this.library ? undefined : (this.definition?.id ?? STATEMENT);
    const tree = this.parsed();
    // A tree's references keep what they first found, so linking it again needs a new one.
    this.syntax = undefined;
    return readStatement(tree, { owner, scope, declared: this.declared });
  }

  private parsed(): SyntaxTree {
    this.syntax ??= parseStatement(this.kind, this.text);
    this.shape ??= { arity: this.syntax.problem ? undefined : arityOf(this.syntax.root) };
    return this.syntax;
  }
}
