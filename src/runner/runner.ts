import { type Finished, INTERRUPTED, type Interruption, type JobKind, type Limits, type Request } from './jobs';
import { CANCELLED } from './limits';
import type { Threads } from './threads';
import { type Listening, WatchedWorker } from './watched-worker';

export interface RunOptions extends Listening {
  readonly limits: Limits;
}

/**
 * Runs jobs in order on one worker, which starts on demand and is replaced when it fails. Every job gets a response,
 * whatever happens to it. Work that must not wait for other work takes a runner of its own.
 */
export class Runner {
  private worker?: WatchedWorker;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly threads: Threads) {}

  /** Starts the worker now, so that it loads while the caller does something else. */
  warmUp(): void {
    this.liveWorker();
  }

  /** Ends the worker. A later job starts another. */
  release(): void {
    this.worker?.end();
  }

  run<K extends JobKind>(kind: K, request: Request<K>, options: RunOptions): Promise<Finished<K>> {
    return new Promise((resolve, reject) => void this.runEach(kind, [request], options, resolve).catch(reject));
  }

  /** Reports each job as it ends, in order. */
  runEach<K extends JobKind>(
    kind: K,
    requests: readonly Request<K>[],
    options: RunOptions,
    report: (job: Finished<K>, index: number) => void,
  ): Promise<void> {
    const done = this.queue.then(() => this.drain(kind, requests, options, report));
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async drain<K extends JobKind>(
    kind: K,
    requests: readonly Request<K>[],
    { limits, signal, onPart }: RunOptions,
    report: (job: Finished<K>, index: number) => void,
  ): Promise<void> {
    let next = 0;
    let batchSize = requests.length;
    let since = performance.now();
    const finish = (job: Finished<K>): void => {
      since = performance.now();
      report(job, next++);
    };
    const interrupt = (why: Interruption): void => {
      const request = requests[next];
      if (request) finish({ response: INTERRUPTED[kind](request, why), milliseconds: performance.now() - since });
    };

    while (next < requests.length) {
      if (signal?.aborted) {
        interrupt(CANCELLED);
        continue;
      }
      const batch = requests.slice(next, next + batchSize);
      const end = next + batch.length;
      const failure = await this.liveWorker().perform({ kind, requests: batch, limits }, { signal, onPart }, finish);
      // Sending the jobs singly shows which of them cannot be copied.
      if (failure?.unreadable && batch.length > 1) batchSize = 1;
      else if (failure && next < end) interrupt(failure.why);
    }
  }

  private liveWorker(): WatchedWorker {
    if (!this.worker?.alive) this.worker = new WatchedWorker(this.threads);
    return this.worker;
  }
}
