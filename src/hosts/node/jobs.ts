/** The inside of a thread on which users' programs run. */
import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { work } from '../../runner/job-loop';
import type { Reply } from '../../runner/jobs';
import { MEMORY_BYTES, OUT_OF_MEMORY } from '../../runner/limits';
import type { MemoryGauge } from '../../runner/threads';
import type { CancellableBatch } from './threads';

/** The stack would hold far more, but each collection of garbage has to scan all of it. */
const HOST_CALLS = 4000;

const HEAP: MemoryGauge = {
  exceeded: () => (getHeapStatistics().used_heap_size > MEMORY_BYTES.limit ? OUT_OF_MEMORY : undefined),
  isSwollen: () => getHeapStatistics().total_heap_size > MEMORY_BYTES.swollen,
};

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', (batch: CancellableBatch) => {
  const isCancelled = (): boolean => Atomics.load(batch.cancelled, 0) !== 0;
  void work(batch, { reply, isCancelled, gauge: () => HEAP, hostCalls: HOST_CALLS });
});
parentPort?.on('messageerror', () => reply({ type: 'unreadable' }));
