/** What a statement sees, for features that write new text in its place. */
import type { Declaration } from '../../calculus/program/program';
import { STATEMENT } from '../../calculus/terms/terms';
import { namesInScope } from '../reading/names-in-scope';
import { parse } from '../reading/parse';
import { readStatement } from '../reading/read-statement';
import type { LoweredStatement } from '../reading/read-statement';
import type { TopLevelScope } from '../scoping/top-level-names';
import type { CachedStatement, Declared } from './cached-statement';
import { declarationsFrom, DependencyGraph } from './dependencies';
import type { FileScopes } from './file-scopes';
import { foreignUses } from './foreign';
import type { SourceFile } from './source-file';

export class StatementScope {
  private readonly topLevel: TopLevelScope<Declared>;

  constructor(
    private readonly scopes: FileScopes,
    statement: CachedStatement | undefined,
  ) {
    this.topLevel = statement ? scopes.scopeFor(statement) : scopes.visible;
  }

  /** The document, then what it imports, then the library. */
  get files(): SourceFile[] {
    return this.scopes.reachedFiles;
  }

  /** The names in scope at the end of this text, if it stood in place of the statement. */
  namesAfter(text: string): ReturnType<typeof namesInScope> {
    return namesInScope(text, this.topLevel);
  }

  /** What this text would mean in place of the statement. Nothing if it would have an error. */
  read(text: string): LoweredStatement | undefined {
    const lowered = readStatement(parse(text, 'Statement'), { owner: STATEMENT, scope: this.topLevel });
    const isForeign = foreignUses(lowered, this.scopes.document.calculus).length > 0;
    return isForeign || lowered.problems.length > 0 ? undefined : lowered;
  }

  /** All that a statement reaches. Nothing if one of them has an error. */
  declarationsFor({ references }: LoweredStatement): Map<string, Declaration> | undefined {
    const used = references.flatMap(({ key }) => this.topLevel.find(key)?.cached ?? []);
    const { roots } = new DependencyGraph(this.scopes, used);
    return roots.some(({ culprit }) => culprit) ? undefined : declarationsFrom(roots);
  }
}
