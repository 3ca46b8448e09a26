import { Range, type TextDocumentChangeEvent } from 'vscode';
import type { StepParams } from '../../server/protocol/stepper';
import type { Server } from '../connection/server';
import { TrackedSpan } from '../panels/tracked-span';

type Location = NonNullable<StepParams['watch']>;

/** The subterm of "Trace to here", followed through edits. */
export class Watch {
  private readonly span: TrackedSpan | undefined;

  constructor(
    private readonly server: Server,
    private readonly origin: Location,
  ) {
    const document = server.documentAt(origin.uri);
    const range = server.rangeOf(origin.range);
    this.span =
      document &&
      new TrackedSpan(document.offsetAt(range.start), document.offsetAt(range.end), document.getText(range));
  }

  /** Where it is now, unless it is gone. */
  get location(): Location | undefined {
    const { server, span } = this;
    const document = server.documentAt(this.origin.uri);
    if (!document || !span || span.start === span.end) return undefined;
    return server.locate(document, new Range(document.positionAt(span.start), document.positionAt(span.end)));
  }

  edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (document === this.server.documentAt(this.origin.uri)) this.span?.follow(contentChanges, document.getText());
  }
}
