/** The limits that only the host can enforce. docs/reference/limits.md states them. */
import type { ResourceLimits } from 'node:worker_threads';
import type { Interruption } from './jobs';

const MEGABYTE = 2 ** 20;

export const HEAP_LIMIT_BYTES = 1024 * MEGABYTE;

/** V8 is slow to give memory back, so a worker whose heap grew past this is replaced. */
export const SWOLLEN_HEAP_BYTES = 400 * MEGABYTE;

/** Copying a term recurses, hence the stack. The heap is well above the limit, since V8 may abort at its own. */
export const WORKER_RESOURCES: ResourceLimits = {
  stackSizeMb: 256,
  maxOldGenerationSizeMb: 3072,
  maxYoungGenerationSizeMb: 96,
};

/** The stack would hold far more, but each collection of garbage has to scan all of it. */
export const HOST_CALLS = 4000;

/** How long a worker may stay silent after its job's time is up, or after it was cancelled. */
export const GRACE_MILLISECONDS = { overdue: 2000, cancelled: 250 } as const;

export const CANCELLED = { status: 'limit', limit: 'cancelled', message: 'stopped' } as const;

export const OUT_OF_MEMORY = { status: 'limit', limit: 'memory', message: 'no answer within 1 GB of memory' } as const;

export const TOO_LARGE = { status: 'limit', limit: 'size', message: 'a term is too large or too deep' } as const;

export function outOfTime(milliseconds: number): Interruption & { status: 'limit' } {
  const time = milliseconds < 1000 ? `${milliseconds} ms` : `${milliseconds / 1000} s`;
  return { status: 'limit', limit: 'time', message: `no answer after ${time}` };
}

/** What an exception that escaped an evaluator, or ended a worker, means to the user. */
export function interruptionBy(error: unknown): Interruption {
  if (error instanceof RangeError) return TOO_LARGE;
  if (error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return OUT_OF_MEMORY;
  const cause = error instanceof Error ? error.message : String(error);
  return { status: 'stuck', message: `lmu could not finish this statement (${cause})` };
}
