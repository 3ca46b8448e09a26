import { Emitter } from 'vscode-languageserver';
import type { Statement } from '../../language';
import type { Client } from '../client/client';
import type { Documents, OpenDocument } from '../workspace/documents';
import type { Inbox } from '../client/inbox';
import type { Runners } from './runners';
import type { Lines } from '../workspace/source';
import { type Answered, LiveDocument } from './live-document';

/** How long the editor's messages may wait for the first answers of a long document. */
const HEAD_START_MILLISECONDS = 200;

export interface Beginning {
  readonly document: OpenDocument;
  readonly lines: Lines;
  readonly answered: readonly Answered[];
}

/** Evaluates the open documents as they change. */
export class LiveAnswers {
  private readonly live = new Map<OpenDocument, LiveDocument>();
  private readonly updated = new Emitter<LiveDocument>();
  /** Soon after an edit, then in batches as answers arrive, and last when they are complete. */
  readonly onUpdated = this.updated.event;
  /** Sends the answers at the top of a long document that was just opened, before the rest is analysed. */
  showBeginning?: (beginning: Beginning) => Promise<void>;

  constructor(documents: Documents, client: Client, runners: Runners, inbox: Inbox) {
    documents.onChanged((document) => {
      const known = this.of(document);
      if (known) return known.restart({ forget: false });
      const live = new LiveDocument(document, client, runners, (each) => this.updated.fire(each));
      this.live.set(document, live);
      if (this.showBeginning && client.settings.live.enabled)
        client.background(inbox.holdDuring(() => this.begin(live)));
      else live.restart({ forget: false });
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

  /** Waits until these statements of the document have their answers, but no longer than this. */
  async settled(document: OpenDocument, wanted: () => readonly Statement[], milliseconds: number): Promise<void> {
    const isSettled = (live = this.of(document)): boolean =>
      !live || live.complete || wanted().every((each) => live.isSettled(each));
    if (isSettled()) return;
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        subscription.dispose();
        resolve();
      };
      const timer = setTimeout(finish, milliseconds);
      const subscription = this.onUpdated((live) => live.document === document && isSettled() && finish());
    });
  }

  /** An editor follows an opening with requests that need the whole analysis, so the inbox is held meanwhile. */
  private async begin(live: LiveDocument): Promise<void> {
    const { document } = live;
    try {
      const { statements, lines } = document.beginning();
      if (statements.length === 0) return;
      const answered = await live.tryBriefly(statements, AbortSignal.timeout(HEAD_START_MILLISECONDS));
      if (answered.length > 0) await this.showBeginning?.({ document, lines, answered });
    } finally {
      live.restart({ forget: false });
    }
  }
}
