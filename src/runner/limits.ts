/** The limits that only the host can enforce. docs/reference/limits.md states them. */
import { isStackOverflow } from '../calculus/algorithms/recursion';
import type { Interruption } from './jobs';

const MEGABYTE = 2 ** 20;

export const MEMORY_BYTES = { limit: 1024 * MEGABYTE, swollen: 400 * MEGABYTE } as const;

/** How long a worker may stay silent after its job's time is up. */
export const OVERDUE_MILLISECONDS = 2000;

export const CANCELLED = { status: 'limit', limit: 'cancelled', message: 'stopped' } as const;

export const OUT_OF_MEMORY = { status: 'limit', limit: 'memory', message: 'no answer within 1 GB of memory' } as const;

export const TOO_LARGE = { status: 'limit', limit: 'size', message: 'a term is too large or too deep' } as const;

export function outOfTime(milliseconds: number): Interruption & { status: 'limit' } {
  const time = milliseconds < 1000 ? `${milliseconds} ms` : `${milliseconds / 1000} s`;
  return { status: 'limit', limit: 'time', message: `no answer after ${time}` };
}

/** What an exception that escaped an evaluator, or ended a worker, means to the user. */
export function interruptionBy(error: unknown): Interruption {
  if (isStackOverflow(error)) return TOO_LARGE;
  if (error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return OUT_OF_MEMORY;
  const cause = error instanceof Error ? error.message : String(error);
  return { status: 'stuck', message: `lmu could not finish this statement (${cause})` };
}
