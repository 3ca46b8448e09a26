/** A document that has yet to be analysed whole. Its parts can be, and what they work out is kept for the whole. */
import type { Analysis, Statement } from './analysis';
import { Delimiters } from './delimiters';
import { DependencyGraph } from './dependencies';
import { DocumentAnalysis } from './document';
import type { FileScopes } from './file-scopes';

/** More macros of the user's than this are slow to read, and every program needs them all for its messages. */
const FEW_MACROS = 8;

export interface Piece {
  /** The runnable ones. */
  readonly statements: readonly Statement[];
  /** They give the right values, but may word a fault or a step less well. A later piece has them again. */
  readonly rough?: boolean;
}

export class Opening {
  /** Of all the parts so far, so that a statement has one fingerprint in each of them and in the whole. */
  readonly graph: DependencyGraph;
  private readonly delimiters: Delimiters;

  constructor(private readonly scopes: FileScopes) {
    this.graph = new DependencyGraph(scopes, []);
    this.delimiters = new Delimiters(scopes);
  }

  get length(): number {
    return this.scopes.document.statements.length;
  }

  /** Knows only the statement at the offset and what that uses, and has no problems. */
  around(offset: number): Analysis {
    const index = this.scopes.document.statements.findLastIndex(({ start }) => start <= offset);
    return this.part(Math.max(0, index), index + 1);
  }

  /** Works through the document, so many statements at a time. */
  *pieces(size: number): Generator<Piece> {
    const { scopes } = this;
    const macros = scopes.reachedFiles.flatMap((file) => (file.library ? [] : scopes.macrosIn(file)));
    if (macros.length > FEW_MACROS) {
      yield { statements: runnableIn(this.part(0, size, new Delimiters(scopes, true))), rough: true };
      for (const { macro } of macros) {
        macro.cached.link(scopes.scopeFor(macro.cached));
        yield { statements: [] };
      }
    }
    for (let from = 0; from < this.length; from += size) {
      const part = this.part(from, from + size);
      yield { statements: runnableIn(part) };
      // The findings are kept, and would be slow to make all at once.
      part.promptWarnings();
    }
  }

  private part(from: number, to: number, delimiters = this.delimiters): DocumentAnalysis {
    return new DocumentAnalysis(this.scopes, undefined, undefined, { from, to, graph: this.graph, delimiters });
  }
}

function runnableIn({ statements }: Analysis): Statement[] {
  return statements.filter(({ runnable }) => runnable);
}
