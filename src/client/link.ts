/** What the panels' sessions need of an editor. The extension and the playground each provide it. */
import type { Requests, TraceParams } from '../server/protocol';
import type { Change } from './tracked-span';

export type Range = TraceParams['range'];
export type Position = Range['start'];

export interface OpenText {
  /** As edits name it. */
  readonly uri: string;
  getText(): string;
  offsetAt(position: Position): number;
  positionAt(offset: number): Position;
}

export interface TextEdited {
  readonly uri: string;
  /** Each counts from the text that the one before it left. */
  readonly changes: readonly Change[];
}

export interface ServerLink {
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    signal?: AbortSignal,
  ): Promise<Requests[Method]['result']>;
  /** Nothing unless the document is open. */
  textAt(uri: string): OpenText | undefined;
}

/** A panel's dealings with one statement. */
export interface PanelSession<Message> {
  hear(message: Message): void;
  /** Any lmu document counts, since the statement's file may import it. */
  edited(event: TextEdited): void;
  refresh(): void;
  end(): void;
}
