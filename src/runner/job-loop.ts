/** What a worker does: it answers batches of jobs, within their limits. */
import { type Budget, LimitReached } from '../calculus/program/budget';
import { HANDLERS } from './handlers';
import { type Batch, INTERRUPTED, type JobKind, type Limits, type Request, type Response } from './jobs';
import { CANCELLED, interruptionBy, outOfTime } from './limits';
import type { JobHost, MemoryGauge } from './threads';

export async function work({ kind, requests, limits }: Batch, host: JobHost): Promise<void> {
  host.reply({ type: 'started' });
  let swollen = false;
  for (const request of requests) {
    if (host.listen) await host.listen();
    if (swollen || host.isCancelled()) break;
    const [start, memory] = [performance.now(), host.gauge()];
    const response = respond(kind, request, budgetFrom(start, limits, memory, host), host);
    host.reply({ type: 'finished', response, milliseconds: performance.now() - start });
    swollen = memory.isSwollen();
  }
  host.reply({ type: 'idle', swollen });
}

function budgetFrom(start: number, { steps, milliseconds }: Limits, memory: MemoryGauge, host: JobHost): Budget {
  const poll = (): void => {
    const reached = host.isCancelled()
      ? CANCELLED
      : performance.now() - start > milliseconds
        ? outOfTime(milliseconds)
        : memory.exceeded();
    if (reached) throw new LimitReached(reached.limit, reached.message);
  };
  return { steps, poll, hostCalls: host.hostCalls, allocated: memory.allocated };
}

function respond<K extends JobKind>(kind: K, request: Request<K>, budget: Budget, host: JobHost): Response<K> {
  try {
    return HANDLERS[kind](request, budget, (part) => host.reply({ type: 'part', part }));
  } catch (error) {
    return INTERRUPTED[kind](
      request,
      error instanceof LimitReached
        ? { status: 'limit', limit: error.limit, message: error.message }
        : interruptionBy(error),
    );
  }
}
