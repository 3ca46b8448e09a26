import type { Batch, Finished, Interruption, JobKind, Part, Reply } from './jobs';
import { CANCELLED, outOfTime, OVERDUE_MILLISECONDS, TOO_LARGE } from './limits';
import type { Thread, Threads } from './threads';

const LONGEST_TIMER = 2 ** 31 - 1;
const LAST_CHANCE_MILLISECONDS = 10;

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
  private readonly thread: Thread;
  private attempt?: Attempt;

  constructor(private readonly threads: Threads) {
    this.thread = threads.start({ reply: (reply) => this.attempt?.hear(reply), fail: (why) => this.end(why) });
  }

  end(why: Interruption = CANCELLED): void {
    // Each call of `terminate` adds a listener, which stays until the thread has gone.
    if (this.alive) this.thread.terminate();
    this.alive = false;
    this.attempt?.fail({ why });
  }

  /** Resolves when the thread is free again, or gone. Takes one batch at a time. */
  perform<K extends JobKind>(
    jobs: Batch<K>,
    { signal, onPart }: Listening,
    onFinished: (job: Finished<K>) => void,
  ): Promise<Failure | undefined> {
    const { milliseconds } = jobs.limits;
    const watchdog = new Watchdog(() => this.end(signal?.aborted ? CANCELLED : outOfTime(milliseconds)));
    let started = false;
    const rearm = (): void =>
      watchdog.arm(signal?.aborted ? this.threads.cancelMilliseconds : milliseconds + OVERDUE_MILLISECONDS);
    const cancel = (): void => {
      this.thread.cancel();
      if (started) rearm();
    };

    return new Promise((resolve) => {
      const settle = (failure?: Failure): void => {
        this.attempt = undefined;
        watchdog.disarm();
        signal?.removeEventListener('abort', cancel);
        this.thread.setAwaited(false);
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
      this.thread.setAwaited(true);
      try {
        this.thread.send(jobs);
      } catch {
        hear({ type: 'unreadable' });
      }
    });
  }
}

class Watchdog {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly bite: () => void) {}

  arm(milliseconds: number): void {
    this.disarm();
    if (milliseconds > LONGEST_TIMER) return;
    // If it was this thread that was busy, the reply is waiting, and is read before the second timer runs.
    this.timer = setTimeout(() => (this.timer = setTimeout(this.bite, LAST_CHANCE_MILLISECONDS)), milliseconds);
  }

  disarm(): void {
    clearTimeout(this.timer);
  }
}
