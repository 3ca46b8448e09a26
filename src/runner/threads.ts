/** What running jobs asks of its host: on the side that sends them, and on the side that does them. */
import type { Budget } from '../calculus/program/budget';
import type { Batch, Interruption, Reply } from './jobs';

export interface Thread {
  /** Throws if the batch cannot be copied. */
  send(batch: Batch): void;
  /** Asks it to stop its batch. */
  cancel(): void;
  /** While it is awaited, a process must not end. */
  setAwaited(awaited: boolean): void;
  terminate(): void;
}

export interface ThreadListener {
  readonly reply: (reply: Reply) => void;
  readonly fail: (why: Interruption) => void;
}

export interface Threads {
  readonly start: (listener: ThreadListener) => Thread;
  /** How long a thread may stay silent after it was cancelled. */
  readonly cancelMilliseconds: number;
}

/** One job's use of memory. */
export interface MemoryGauge extends Pick<Budget, 'allocated'> {
  /** The limit, if it has been passed. */
  readonly exceeded: () => (Interruption & { status: 'limit' }) | undefined;
  /** Engines are slow to give memory back, so a thread that has used much is replaced. */
  readonly isSwollen: () => boolean;
}

/** A thread, from the inside. */
export interface JobHost {
  readonly reply: (reply: Reply) => void;
  readonly isCancelled: () => boolean;
  /** Awaited between jobs, where a cancellation has to arrive as a message. */
  readonly listen?: () => Promise<void>;
  readonly gauge: () => MemoryGauge;
  /** As in `Budget`. */
  readonly hostCalls: number;
}
