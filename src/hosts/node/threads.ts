import { join } from 'node:path';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { Batch } from '../../runner/jobs';
import { interruptionBy, TOO_LARGE } from '../../runner/limits';
import type { Thread, ThreadListener, Threads } from '../../runner/threads';

/** Copying a term recurses, hence the stack. The heap is well above the limit, since V8 may abort at its own. */
const RESOURCES: ResourceLimits = { stackSizeMb: 256, maxOldGenerationSizeMb: 3072, maxYoungGenerationSizeMb: 96 };

export interface CancellableBatch extends Batch {
  /** One shared cell, which is set to cancel the batch. */
  readonly cancelled: Int32Array;
}

export function nodeThreads(script: string = join(__dirname, 'worker.js')): Threads {
  return { start: (listener) => start(script, listener), cancelMilliseconds: 250 };
}

function start(script: string, { reply, fail }: ThreadListener): Thread {
  const worker = new Worker(script, { resourceLimits: RESOURCES });
  worker.on('message', reply);
  worker.on('messageerror', () => fail(TOO_LARGE));
  worker.on('error', (error) => fail(interruptionBy(error)));
  worker.on('exit', () => fail(interruptionBy('its worker ended')));
  worker.unref();
  const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  return {
    send(batch): void {
      Atomics.store(cancelled, 0, 0);
      worker.postMessage({ ...batch, cancelled } satisfies CancellableBatch);
    },
    cancel: () => void Atomics.store(cancelled, 0, 1),
    setAwaited: (awaited) => void (awaited ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}
