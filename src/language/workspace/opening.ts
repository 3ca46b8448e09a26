/** A document that has yet to be analysed whole. Its parts can be, and what they work out is kept for the whole. */
import type { Analysis, Statement } from './analysis';
import { Delimiters } from './delimiters';
import { DependencyGraph } from './dependencies';
import { DocumentAnalysis } from './document';
import type { FileScopes } from './file-scopes';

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

  /** Works through the document in small pieces, and gives the runnable statements of each. */
  *pieces(size: number): Generator<readonly Statement[]> {
    for (let from = 0; from < this.length; from += size) {
      const part = this.part(from, from + size);
      yield part.statements.filter(({ runnable }) => runnable);
      // The findings are kept, and would be slow to make all at once.
      part.promptWarnings();
    }
  }

  private part(from: number, to: number): DocumentAnalysis {
    const { scopes, graph, delimiters } = this;
    return new DocumentAnalysis(scopes, undefined, undefined, { from, to, graph, delimiters });
  }
}
