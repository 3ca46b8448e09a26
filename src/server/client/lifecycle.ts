import { type Connection, ErrorCodes, Message, type RequestMessage, ResponseError } from 'vscode-languageserver';

/** The connection lets only a handler reply, so a request that comes out of turn is sent to this one. */
const REFUSAL = 'lmu/outOfTurn';

type Stage = 'starting' | 'serving' | 'stopped';

const REFUSALS: Readonly<Record<Stage, readonly [number, string]>> = {
  starting: [ErrorCodes.ServerNotInitialized, 'The server is not initialized yet.'],
  serving: [ErrorCodes.InvalidRequest, 'The server is initialized already.'],
  stopped: [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
};

/** The protocol's order: `initialize` once, then the work, then `shutdown` and `exit`. */
export class Lifecycle {
  stage: Stage = 'starting';

  listen(connection: Connection): void {
    connection.onShutdown(() => void (this.stage = 'stopped'));
    connection.onRequest(REFUSAL, () => new ResponseError(...REFUSALS[this.stage]));
  }

  /** What to handle in place of the message. A notification that comes out of turn is dropped. */
  admit(message: Message): Message | undefined {
    if (Message.isNotification(message))
      return this.stage === 'serving' || message.method === 'exit' ? message : undefined;
    if (!Message.isRequest(message)) return message;
    if (this.stage === (message.method === 'initialize' ? 'starting' : 'serving')) return message;
    const refusal: RequestMessage = { jsonrpc: message.jsonrpc, id: message.id, method: REFUSAL };
    return refusal;
  }
}
