import type { Analysis, Statement } from '../../language';
import { Lines } from './lines';

/** One state of a document and its imports. It stays consistent while later edits arrive. */
export class Source extends Lines {
  /** The `eval`, `reduce` and `typeof` statements, with those that have errors. */
  readonly runnable: readonly Statement[];
  private readonly imported = new Map<string, Lines>();

  /** `uri` is the one by which the editor knows the document. */
  constructor(
    readonly analysis: Analysis,
    readonly uri: string = analysis.uri,
  ) {
    super(analysis.text);
    this.runnable = analysis.statements.filter((statement) => statement.runnable);
  }

  /** Of this document, or of one that it imports. */
  linesOf(uri: string): Lines {
    if (uri === this.analysis.uri) return this;
    const lines = this.imported.get(uri) ?? new Lines(this.analysis.textOf(uri) ?? '');
    this.imported.set(uri, lines);
    return lines;
  }

  /** The first runnable statement with a part on this line, counted from 1. */
  runnableOnLine(number: number): Statement | undefined {
    return this.runnable.find(({ start, end }) => this.numberAt(start) <= number && number <= this.numberAt(end));
  }
}
