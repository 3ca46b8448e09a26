import { HoverRequest, Message, type MessageStrategy, ShutdownRequest } from 'vscode-languageserver';

/** The connection takes several turns of the event loop to read a message, and to write one. */
const TURNS_FOR_A_MESSAGE = 4;
/** How long other work stands aside for a hover. */
const PRECEDENCE_MILLISECONDS = 100;

/** Hands the editor's messages to their handlers in order, and can keep them waiting for more urgent work. */
export class Inbox implements MessageStrategy {
  private readonly waiting: { readonly message: Message; readonly deliver: () => void }[] = [];
  private holds = 0;
  private urgent: Promise<unknown> | undefined;
  private catchingUp = false;

  /** `admit` sees each message when its turn comes, and gives what to handle in its place. */
  constructor(
    private readonly nextTurn: () => Promise<void>,
    private readonly admit: (message: Message) => Message | undefined,
  ) {}

  handleMessage(message: Message, handle: (message: Message) => void): void {
    const deliver = (): void => {
      const admitted = this.admit(message);
      if (admitted) handle(admitted);
    };
    if ((this.holds === 0 && this.waiting.length === 0) || this.mayOvertake(message)) deliver();
    else this.waiting.push({ message, deliver });
  }

  /** No message but a hover or a reply is handled until the work ends. */
  async holdDuring(work: () => Promise<void>): Promise<void> {
    this.holds++;
    try {
      await work();
    } finally {
      this.holds--;
      void this.catchUp();
    }
  }

  /** While this work waits for a worker, `giveWay` keeps long tasks from starting. */
  async first<Result>(work: Promise<Result>): Promise<Result> {
    this.urgent = work.catch(() => undefined);
    const { urgent } = this;
    try {
      return await work;
    } finally {
      if (this.urgent === urgent) this.urgent = undefined;
    }
  }

  /** Call between the slices of a long task. */
  async giveWay(): Promise<void> {
    await this.severalTurns();
    if (!this.urgent) return;
    await Promise.race([this.urgent, new Promise((resume) => setTimeout(resume, PRECEDENCE_MILLISECONDS))]);
    await this.severalTurns();
  }

  /** A hover needs little of the analysis. It waits only behind a notification, which may change the text, or a shutdown. */
  private mayOvertake(message: Message): boolean {
    // The work that holds the others may be waiting for this.
    if (Message.isResponse(message)) return true;
    const matters = (earlier: Message): boolean =>
      Message.isNotification(earlier) || (Message.isRequest(earlier) && earlier.method === ShutdownRequest.method);
    const isHover = Message.isRequest(message) && message.method === HoverRequest.method;
    return isHover && !this.waiting.some((earlier) => matters(earlier.message));
  }

  private async catchUp(): Promise<void> {
    if (this.catchingUp) return;
    this.catchingUp = true;
    try {
      while (this.holds === 0 && this.waiting.length > 0) {
        await this.giveWay();
        if (this.holds === 0) this.waiting.shift()?.deliver();
      }
    } finally {
      this.catchingUp = false;
      // A handler that throws must not strand the messages behind it.
      if (this.holds === 0 && this.waiting.length > 0) void this.catchUp();
    }
  }

  private async severalTurns(): Promise<void> {
    for (let turn = 0; turn < TURNS_FOR_A_MESSAGE; turn++) await this.nextTurn();
  }
}
