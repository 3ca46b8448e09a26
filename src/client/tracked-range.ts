import type { Range, ServerLink, TextEdited } from './link';
import { TrackedSpan } from './tracked-span';

/** A range of an open document, followed through edits. */
export class TrackedRange {
  private readonly span: TrackedSpan | undefined;

  constructor(
    private readonly server: ServerLink,
    readonly uri: string,
    range: Range,
  ) {
    const text = server.textAt(uri);
    if (!text) return;
    const [start, end] = [text.offsetAt(range.start), text.offsetAt(range.end)];
    this.span = new TrackedSpan(start, end, text.getText().slice(start, end));
  }

  get isGone(): boolean {
    return this.span !== undefined && this.span.start === this.span.end;
  }

  /** Nothing unless the document is open, and was when tracking began. */
  get range(): Range | undefined {
    const { span } = this;
    const text = this.server.textAt(this.uri);
    return text && span && { start: text.positionAt(span.start), end: text.positionAt(span.end) };
  }

  edited({ uri, changes }: TextEdited): void {
    const text = this.server.textAt(this.uri);
    if (text?.uri === uri) this.span?.follow(changes, text.getText());
  }
}
