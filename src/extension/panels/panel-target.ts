import { type CancellationToken, Range, type TextDocumentChangeEvent } from 'vscode';
import type { PanelTargetParams, PanelTargetResult } from '../../server/protocol/panel-target';
import type { Server } from '../connection/server';
import { TrackedSpan } from './tracked-span';

/** The statement or selected term that a panel shows, followed through edits. */
export class PanelTarget {
  private tracked?: { readonly span: TrackedSpan; readonly whole: boolean };

  constructor(
    private readonly server: Server,
    private readonly origin: PanelTargetParams,
  ) {}

  /** Where it is now. */
  get params(): PanelTargetParams {
    const { server, origin, tracked } = this;
    const document = server.documentAt(origin.uri);
    if (!document || !tracked) return { uri: origin.uri, range: origin.range };
    const range = new Range(document.positionAt(tracked.span.start), document.positionAt(tracked.span.end));
    return { ...server.locate(document, range), following: tracked.whole };
  }

  edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    const own = document === this.server.documentAt(this.origin.uri);
    if (own) this.tracked?.span.follow(contentChanges, document.getText());
  }

  /** Asks the server about it, and learns its extent from the reply. An edit must cancel `token`. */
  async request<Result extends PanelTargetResult>(
    send: (params: PanelTargetParams) => Promise<Result>,
    token: CancellationToken,
  ): Promise<Partial<Result> | PanelTargetResult> {
    const { tracked } = this;
    if (tracked && tracked.span.start === tracked.span.end) return { problem: 'the statement is gone' };
    try {
      const result = await send(this.params);
      if (!token.isCancellationRequested) this.track(result);
      return result;
    } catch {
      return { problem: 'the lmu server is not answering' };
    }
  }

  private track({ target }: PanelTargetResult): void {
    const document = this.server.documentAt(this.origin.uri);
    if (!target || !document) return;
    const range = this.server.rangeOf(target.range);
    const span = new TrackedSpan(document.offsetAt(range.start), document.offsetAt(range.end), document.getText(range));
    this.tracked = { span, whole: target.whole };
  }
}
