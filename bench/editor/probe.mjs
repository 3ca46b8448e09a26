// Loaded into every thread of the server under test. It reports each thread's live heap, and the statements it has run.
import { BroadcastChannel, isMainThread, Worker } from 'node:worker_threads';

let statements = 0;
/** @type {Set<Worker>} */
const children = new Set();
const { postMessage } = Worker.prototype;
/** @type {(this: Worker, ...args: Parameters<Worker["postMessage"]>) => void} */
const counting = function (message, transfer) {
  if (message?.kind === 'answer') statements += message.requests.length;
  children.add(this);
  postMessage.call(this, message, transfer);
};

Worker.prototype.postMessage = counting;

const channel = new BroadcastChannel('probe');
channel.unref();
if (isMainThread) {
  process.on('message', () => channel.postMessage('report'));
  channel.onmessage = (event) => process.send?.(/** @type {MessageEvent} */ (event).data);
} else {
  channel.onmessage = (event) => {
    if (/** @type {MessageEvent} */ (event).data !== 'report') return;
    globalThis.gc?.();
    const workers = [...children].filter(({ threadId }) => threadId >= 0).length;
    channel.postMessage({ heap: process.memoryUsage().heapUsed, statements, workers });
  };
}
