import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis, Span, Statement } from '../../language';

/** Converts between offsets and positions in a text that never changes. */
export class Lines {
  private readonly document: TextDocument;

  constructor(readonly text: string) {
    this.document = TextDocument.create('', 'lmu', 0, text);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }

  /** Counted from 1, as people do. */
  numberAt(offset: number): number {
    return this.document.positionAt(offset).line + 1;
  }

  /** The line with this number, without its line break. */
  lineSpan(number: number): Span {
    return this.spanOf({ start: { line: number - 1, character: 0 }, end: { line: number - 1, character: Infinity } });
  }
}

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
