import type { Reply } from '../../runner/jobs';
import { interruptionBy } from '../../runner/limits';
import type { Thread, ThreadListener, Threads } from '../../runner/threads';
import { type Flat, flatten, unflatten } from './flat';

export type ToThread = Flat | 'cancel';

/**
 * With no shared memory, a thread hears of a cancellation only between jobs, and is ended if it is inside one. This is
 * time enough for a statement's first, brief try, so that typing does not replace the thread which makes those.
 */
const CANCEL_MILLISECONDS = 100;

export function browserThreads(script: string): Threads {
  return { start: (listener) => start(script, listener), cancelMilliseconds: CANCEL_MILLISECONDS };
}

function start(script: string, { reply, fail }: ThreadListener): Thread {
  const worker = new Worker(script);
  worker.onmessage = ({ data }: MessageEvent<Flat>): void => reply(unflatten(data) as Reply);
  worker.onerror = (event): void => {
    event.preventDefault();
    fail(interruptionBy(event.message || 'its worker did not load; check the connection, and try again'));
  };
  const post = (message: ToThread): void => worker.postMessage(message);
  return {
    send: (batch) => post(flatten(batch)),
    cancel: () => post('cancel'),
    setAwaited: () => undefined,
    terminate(): void {
      worker.onmessage = null;
      worker.terminate();
    },
  };
}
