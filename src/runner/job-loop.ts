/** What a worker does: it answers batches of jobs, within their limits. */
import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { type Budget, LimitReached } from '../calculus/program/budget';
import { HANDLERS } from './handlers';
import { type Batch, INTERRUPTED, type JobKind, type Reply, type Request, type Response } from './jobs';
import {
  CANCELLED,
  HEAP_LIMIT_BYTES,
  HOST_CALLS,
  interruptionBy,
  OUT_OF_MEMORY,
  outOfTime,
  SWOLLEN_HEAP_BYTES,
} from './limits';

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

function isCancelled(batch: Batch): boolean {
  return Atomics.load(batch.cancelled, 0) !== 0;
}

function budgetFrom(start: number, batch: Batch): Budget {
  const { steps, milliseconds } = batch.limits;
  const poll = (): void => {
    const reached = isCancelled(batch)
      ? CANCELLED
      : performance.now() - start > milliseconds
        ? outOfTime(milliseconds)
        : getHeapStatistics().used_heap_size > HEAP_LIMIT_BYTES
          ? OUT_OF_MEMORY
          : undefined;
    if (reached) throw new LimitReached(reached.limit, reached.message);
  };
  return { steps, poll, hostCalls: HOST_CALLS };
}

function respond<K extends JobKind>(kind: K, request: Request<K>, budget: Budget): Response<K> {
  try {
    return HANDLERS[kind](request, budget, (part) => reply({ type: 'part', part }));
  } catch (error) {
    return INTERRUPTED[kind](
      request,
      error instanceof LimitReached
        ? { status: 'limit', limit: error.limit, message: error.message }
        : interruptionBy(error),
    );
  }
}

function work(batch: Batch): void {
  reply({ type: 'started' });
  let swollen = false;
  for (const request of batch.requests) {
    if (swollen || isCancelled(batch)) break;
    const start = performance.now();
    const response = respond(batch.kind, request, budgetFrom(start, batch));
    reply({ type: 'finished', response, milliseconds: performance.now() - start });
    swollen = getHeapStatistics().total_heap_size > SWOLLEN_HEAP_BYTES;
  }
  reply({ type: 'idle', swollen });
}

parentPort?.on('message', work);
parentPort?.on('messageerror', () => reply({ type: 'unreadable' }));
