import { Emitter } from 'vscode-languageserver';
import type { Client } from '../client';
import type { Documents, OpenDocument } from '../documents';
import type { Runners } from '../runners';
import { LiveDocument } from './live-document';

/** Evaluates the open documents as they change. */
export class LiveAnswers {
  private readonly live = new Map<OpenDocument, LiveDocument>();
  private readonly updated = new Emitter<LiveDocument>();
  /** Soon after an edit, then in batches as answers arrive, and last when they are complete. */
  readonly onUpdated = this.updated.event;

  constructor(documents: Documents, client: Client, runners: Runners) {
    documents.onChanged((document) => {
      const live = this.of(document) ?? new LiveDocument(document, client, runners, (each) => this.updated.fire(each));
      this.live.set(document, live);
      live.restart({ forget: false });
    });
    documents.onClosed((document) => {
      this.of(document)?.stop();
      this.live.delete(document);
    });
    client.onSettingsChanged(() => this.live.forEach((live) => live.restart({ forget: true })));
  }

  /** Nothing once the document is closed. */
  of(document: OpenDocument): LiveDocument | undefined {
    return this.live.get(document);
  }

  /** Waits until the document's answers are complete, but no longer than this. */
  async settled(document: OpenDocument, milliseconds: number): Promise<void> {
    if (this.of(document)?.complete !== false) return;
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        subscription.dispose();
        resolve();
      };
      const timer = setTimeout(finish, milliseconds);
      const subscription = this.onUpdated((live) => live.document === document && live.complete && finish());
    });
  }
}
