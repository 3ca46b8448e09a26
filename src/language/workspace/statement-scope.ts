/** What a statement sees, for features that write new text in its place. */
import type { Declaration } from '../../calculus/program/program';
import { STATEMENT } from '../../calculus/terms/terms';
import { foreignUses } from '../checks/foreign';
import type { Globals } from '../lowering/context';
import { DependencyGraph, declarationsFrom } from './dependencies';
import { lowerStatement } from '../lowering/statements';
import type { LoweredStatement, Root } from '../lowering/statements';
import type { Declared, CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';
import type { SourceFile } from './source-file';
import { parse } from '../syntax/parse';

export class StatementScope {
  private readonly globals: Globals<Declared>;

  constructor(
    private readonly scopes: FileScopes,
    private readonly piece: CachedStatement | undefined,
  ) {
    this.globals = piece ? scopes.globalsOf(piece) : scopes.visible;
  }

  /** The document, then what it imports, then the library. */
  get files(): SourceFile[] {
    return this.scopes.reachedFiles.sort((a, b) => Number(a.library) - Number(b.library));
  }

  /** The top-level names in reach, in the order of `files`. */
  names(): Declared[] {
    return this.files.flatMap(({ declared }) => [...declared.values()].filter((it) => this.globals(it.key) === it));
  }

  /** What this text would mean in place of the statement. Nothing if it would have an error. */
  read(text: string): LoweredStatement | undefined {
    const setting = { kind: this.piece?.kind ?? 'stray', owner: STATEMENT, globals: this.globals };
    const lowered = lowerStatement(parse<Root>(text, 'Statement'), [], setting);
    if (foreignUses(lowered, this.scopes.document.calculus).length > 0) return undefined;
    return lowered.problems.some(({ severity }) => severity === 'error') ? undefined : lowered;
  }

  /** All that a statement reaches. Nothing if one of them has an error. */
  declarationsFor({ references }: LoweredStatement): Map<string, Declaration> | undefined {
    const pieces = references.flatMap(({ key }) => this.globals(key)?.piece ?? []);
    const { roots } = new DependencyGraph(this.scopes, pieces);
    return roots.some(({ culprit }) => culprit) ? undefined : declarationsFrom(roots);
  }
}
