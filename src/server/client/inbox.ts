import type { Message, MessageStrategy } from 'vscode-languageserver';

/** Hands the editor's messages to their handlers in order, and can keep them waiting for more urgent work. */
export class Inbox implements MessageStrategy {
  private readonly waiting: (() => void)[] = [];
  private holds = 0;

  /** `admit` sees each message when its turn comes, and gives what to handle in its place. */
  constructor(private readonly admit: (message: Message) => Message | undefined) {}

  handleMessage(message: Message, handle: (message: Message) => void): void {
    const deliver = (): void => {
      const admitted = this.admit(message);
      if (admitted) handle(admitted);
    };
    if (this.holds === 0 && this.waiting.length === 0) deliver();
    else this.waiting.push(deliver);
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
