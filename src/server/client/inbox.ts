import { HoverRequest, Message, type MessageStrategy, ShutdownRequest } from 'vscode-languageserver';

/** Hands the editor's messages to their handlers in order, and can keep them waiting for more urgent work. */
export class Inbox implements MessageStrategy {
  private readonly waiting: { readonly message: Message; readonly deliver: () => void }[] = [];
  private holds = 0;

  /** `admit` sees each message when its turn comes, and gives what to handle in its place. */
  constructor(private readonly admit: (message: Message) => Message | undefined) {}

  handleMessage(message: Message, handle: (message: Message) => void): void {
    const deliver = (): void => {
      const admitted = this.admit(message);
      if (admitted) handle(admitted);
    };
    if ((this.holds === 0 && this.waiting.length === 0) || this.mayOvertake(message)) deliver();
    else this.waiting.push({ message, deliver });
  }

  /** No message but a hover is handled until the work ends. */
  async holdDuring(work: () => Promise<void>): Promise<void> {
    this.holds++;
    try {
      await work();
    } finally {
      this.holds--;
      this.catchUp();
    }
  }

  /** A hover needs little of the analysis. It waits only behind a notification, which may change the text, or a shutdown. */
  private mayOvertake(message: Message): boolean {
    const matters = (earlier: Message): boolean =>
      Message.isNotification(earlier) || (Message.isRequest(earlier) && earlier.method === ShutdownRequest.method);
    const isHover = Message.isRequest(message) && message.method === HoverRequest.method;
    return isHover && !this.waiting.some((earlier) => matters(earlier.message));
  }

  /** One message in each turn of the event loop, as the connection itself does it. */
  private catchUp(): void {
    if (this.holds > 0 || this.waiting.length === 0) return;
    setImmediate(() => this.catchUp());
    this.waiting.shift()?.deliver();
  }
}
