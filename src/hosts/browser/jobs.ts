/** The entry point of the workers on which users' programs run. */
import { work } from '../../runner/job-loop';
import type { Batch } from '../../runner/jobs';
import { MEMORY_BYTES, OUT_OF_MEMORY } from '../../runner/limits';
import type { JobHost, MemoryGauge } from '../../runner/threads';
import { flatten, unflatten } from './flat';
import type { ToThread } from './threads';
import { nextTurn } from './turns';

/** A worker's stack holds about 6,000 of the smallest calls. */
const HOST_CALLS = 1000;
const LISTEN_EVERY_MILLISECONDS = 4;

const ALLOCATED_TOO_MUCH = {
  ...OUT_OF_MEMORY,
  message: 'no answer within the 1 GB that a statement may allocate in a browser',
};

let cancelled = false;
let listenedAt = 0;

/** A worker cannot see its heap, and a full one kills the page. So all that a job allocates counts, kept or not. */
function gauge(): MemoryGauge {
  let total = 0;
  return {
    allocated: (bytes) => void (total += bytes),
    exceeded: () => (total > MEMORY_BYTES.limit ? ALLOCATED_TOO_MUCH : undefined),
    isSwollen: () => total > MEMORY_BYTES.swollen,
  };
}

async function listen(): Promise<void> {
  if (performance.now() - listenedAt < LISTEN_EVERY_MILLISECONDS) return;
  await nextTurn();
  listenedAt = performance.now();
}

const host: JobHost = {
  reply: (reply) => postMessage(flatten(reply)),
  isCancelled: () => cancelled,
  listen,
  gauge,
  hostCalls: HOST_CALLS,
};

addEventListener('message', ({ data }: MessageEvent<ToThread>) => {
  cancelled = data === 'cancel';
  if (data !== 'cancel') work(unflatten(data) as Batch, host).catch(reportError);
});
