import { Worker } from 'node:worker_threads';
import type { Batch, Finished, Interruption, JobKind, Part, Reply } from './jobs';
import { CANCELLED, GRACE_MILLISECONDS, interruptionBy, outOfTime, TOO_LARGE, WORKER_RESOURCES } from './limits';

const LONGEST_TIMER = 2 ** 31 - 1;

/** How a batch ended early. Unless it was `unreadable` as a whole, the first unfinished job is to blame. */
export interface Failure {
  readonly why: Interruption;
  readonly unreadable?: boolean;
}

export interface Listening {
  readonly signal?: AbortSignal;
  readonly onPart?: (part: Part) => void;
}

interface Attempt {
  readonly hear: (reply: Reply) => void;
  readonly fail: (failure: Failure) => void;
}

/** One thread, which is ended when it stops answering. */
export class WatchedWorker {
  alive = true;
  private readonly thread: Worker;
  private attempt?: Attempt;

  constructor(script: string) {
    this.thread = new Worker(script, { resourceLimits: WORKER_RESOURCES });
    this.thread.on('message', (reply: Reply) => this.attempt?.hear(reply));
    this.thread.on('messageerror', () => this.end(TOO_LARGE));
    this.thread.on('error', (error) => this.end(interruptionBy(error)));
    this.thread.on('exit', () => this.end(interruptionBy('its worker ended')));
    this.thread.unref();
  }

  end(why: Interruption = CANCELLED): void {
    // Each call of `terminate` adds a listener, which stays until the thread has gone.
    if (this.alive) void this.thread.terminate();
    this.alive = false;
    this.attempt?.fail({ why });
  }

  /** Resolves when the thread is free again, or gone. Takes one batch at a time. */
  perform<K extends JobKind>(
    jobs: Omit<Batch<K>, 'cancelled'>,
    { signal, onPart }: Listening,
    onFinished: (job: Finished<K>) => void,
  ): Promise<Failure | undefined> {
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const { milliseconds } = jobs.limits;
    const watchdog = new Watchdog(() => this.end(signal?.aborted ? CANCELLED : outOfTime(milliseconds)));
    let started = false;
    const rearm = (): void =>
      watchdog.arm(signal?.aborted ? GRACE_MILLISECONDS.cancelled : milliseconds + GRACE_MILLISECONDS.overdue);
    const cancel = (): void => {
      Atomics.store(cancelled, 0, 1);
      if (started) rearm();
    };

    return new Promise((resolve) => {
      const settle = (failure?: Failure): void => {
        this.attempt = undefined;
        watchdog.disarm();
        signal?.removeEventListener('abort', cancel);
        this.thread.unref();
        resolve(failure);
      };
      const hear = (reply: Reply): void => {
        if (reply.type === 'unreadable') return settle({ why: TOO_LARGE, unreadable: true });
        if (reply.type === 'part') return onPart?.(reply.part);
        if (reply.type === 'idle') {
          settle();
          if (reply.swollen) this.end();
          return;
        }
        started = true;
        rearm();
        if (reply.type === 'finished') onFinished({ response: reply.response, milliseconds: reply.milliseconds });
      };
      this.attempt = { hear, fail: settle };
      signal?.addEventListener('abort', cancel);
      this.thread.ref();
      try {
        this.thread.postMessage({ ...jobs, cancelled } satisfies Batch<K>);
      } catch {
        hear({ type: 'unreadable' });
      }
    });
  }
}

class Watchdog {
  private timer?: NodeJS.Timeout;
  private lastChance?: NodeJS.Immediate;

  constructor(private readonly bite: () => void) {}

  arm(milliseconds: number): void {
    this.disarm();
    if (milliseconds > LONGEST_TIMER) return;
    // If it was this thread that was busy, the reply is waiting, and is read before an immediate runs.
    this.timer = setTimeout(() => (this.lastChance = setImmediate(this.bite)), milliseconds);
  }

  disarm(): void {
    clearTimeout(this.timer);
    clearImmediate(this.lastChance);
  }
}
