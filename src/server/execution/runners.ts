import type { CancellationToken } from 'vscode-languageserver';
import { Runner } from '../../runner/runner';
import type { Threads } from '../../runner/threads';

/** More runs than this at once wait their turn, since each may take a gigabyte. */
const REQUESTED_AT_ONCE = 3;

/** A worker for each kind of work, so that an endless program of one kind delays no other. */
export class Runners {
  /** The first, brief try at each statement. */
  readonly quick: Runner;
  /** The statements that need more of the live budget. */
  readonly slow: Runner;
  readonly translation: Runner;
  readonly hover: Runner;
  readonly graph: Runner;
  readonly stepper: Runner;
  readonly chart: Runner;
  private readonly free: Runner[];
  private readonly waiting: ((runner: Runner) => void)[] = [];

  constructor(threads: Threads) {
    this.quick = new Runner(threads);
    this.slow = new Runner(threads);
    this.translation = new Runner(threads);
    this.hover = new Runner(threads);
    this.graph = new Runner(threads);
    this.stepper = new Runner(threads);
    this.chart = new Runner(threads);
    this.free = Array.from({ length: REQUESTED_AT_ONCE }, () => new Runner(threads));
  }

  /** For Run and Trace. The worker's memory goes back to the system afterwards. */
  async borrow<Result>(work: (runner: Runner) => Promise<Result>): Promise<Result> {
    const runner = this.free.pop() ?? (await new Promise<Runner>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(runner);
    } finally {
      this.giveBack(runner);
    }
  }

  private giveBack(runner: Runner): void {
    const next = this.waiting.shift();
    if (next) return next(runner);
    runner.release();
    this.free.push(runner);
  }
}

/** Gives `work` a signal that aborts with any of the causes. */
export async function cancellable<Result>(
  causes: readonly (CancellationToken | AbortSignal)[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const subscriptions = causes.map((cause) => {
    if (cause instanceof AbortSignal ? cause.aborted : cause.isCancellationRequested) abort();
    if (!(cause instanceof AbortSignal)) return cause.onCancellationRequested(abort);
    cause.addEventListener('abort', abort);
    return { dispose: () => cause.removeEventListener('abort', abort) };
  });
  try {
    return await work(controller.signal);
  } finally {
    for (const subscription of subscriptions) subscription.dispose();
  }
}
