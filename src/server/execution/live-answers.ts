import { Emitter } from 'vscode-languageserver';
import type { Piece, Statement } from '../../language';
import type { Client } from '../client/client';
import type { Documents, OpenDocument } from '../workspace/documents';
import type { EditorDisk } from '../client/editor-disk';
import type { Inbox } from '../client/inbox';
import type { Runners } from './runners';
import type { Lines } from '../workspace/lines';
import { type Answered, LiveDocument } from './live-document';
import { analyseInSlices, PIECE_STATEMENTS } from './opening';

/** About as many runnable statements as fill a window. */
const FIRST_STATEMENTS = 20;

/** The hover's worker can start while so long a text is scanned, and then delays no answer. */
const LONG_CHARACTERS = 30_000;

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
  private readonly begun = new Emitter<Beginning>();
  /** The answers at the top of a document that was just opened, before the rest is analysed. Only for our extension. */
  readonly onBegun = this.begun.event;

  constructor(
    documents: Documents,
    client: Client,
    runners: Runners,
    inbox: Inbox,
    private readonly disk: EditorDisk,
  ) {
    documents.onChanged((document) => {
      const known = this.of(document);
      if (known) return known.restart({ forget: false });
      const live = new LiveDocument(document, client, runners, (each) => client.background(this.announce(each)));
      this.live.set(document, live);
      if (document.lines().text.length > LONG_CHARACTERS) runners.hover.warmUp();
      client.background(inbox.holdDuring(() => this.begin(live, client, inbox)));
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

  /** While an import is on its way, the names that it defines would be shown as unknown. */
  private async announce(live: LiveDocument): Promise<void> {
    if (this.disk.isReadingFiles) {
      await this.disk.settled();
      if (this.of(live.document) === live) live.restart({ forget: false });
    } else this.updated.fire(live);
  }

  /** An editor follows an opening with requests that need the whole analysis, so the inbox is held meanwhile. */
  private async begin(live: LiveDocument, client: Client, inbox: Inbox): Promise<void> {
    const { document } = live;
    const first: Statement[] = [];
    const run = async ({ statements, rough }: Piece): Promise<void> => {
      // Another client may have yet to tell its settings.
      if (!client.ours || !client.settings.live.enabled) return;
      const { outdated } = document;
      await live.tryBriefly(statements);
      if (first.length >= FIRST_STATEMENTS || live.announced || outdated.aborted) return;
      if (!rough) first.push(...statements);
      const answered = rough ? live.answered(statements).filter(isPlainValue) : live.answered(first);
      if (answered.length > 0 && !this.disk.isReadingFiles)
        this.begun.fire({ document, lines: document.lines(), answered });
    };
    try {
      await analyseInSlices(document.pieces(PIECE_STATEMENTS), client.guarded(undefined, run), () => inbox.giveWay());
    } finally {
      if (client.ours) live.start();
      else live.restart({ forget: false });
    }
  }
}

function isPlainValue({ answer }: Answered): boolean {
  return answer.status === 'value' && answer.holds !== false && !answer.derivation;
}
