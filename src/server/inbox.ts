import type { Message, MessageStrategy } from 'vscode-languageserver';

/** Hands the editor's messages to their handlers in order, and can keep them waiting for more urgent work. */
export class Inbox implements MessageStrategy {
  private readonly waiting: (() => void)[] = [];
  private holds = 0;

  handleMessage(message: Message, handle: (message: Message) => void): void {
    if (this.holds === 0 && this.waiting.length === 0) handle(message);
    else this.waiting.push(() => handle(message));
  }

  /** No message is handled until the work ends. */
  async holdDuring(work: () => Promise<void>): Promise<void> {
    this.holds++;
    try {
      await work();
    } finally {
      this.holds--;
      this.catchUp();
    }
  }

  /** One message in each turn of the event loop, as the connection itself does it. */
  private catchUp(): void {
    if (this.holds > 0 || this.waiting.length === 0) return;
    setImmediate(() => this.catchUp());
    this.waiting.shift()?.();
  }
}
