// Speaks the worker's protocol, and misbehaves as the program's literal tells it to.
import { parentPort, threadId } from 'node:worker_threads';

parentPort.on('message', ({ requests }) => {
  parentPort.postMessage({ type: 'started' });
  for (const { program } of requests) {
    const order = program.term.value;
    if (order === 'hang') for (;;);
    if (order === 'die') process.exit(1);
    if (order === 'exhaust') throw Object.assign(new Error('heap'), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
    const response = { status: 'value', value: order, output: [], steps: threadId };
    parentPort.postMessage({ type: 'finished', response, milliseconds: 0 });
    if (order === 'swell') return parentPort.postMessage({ type: 'idle', swollen: true });
  }
  parentPort.postMessage({ type: 'idle', swollen: false });
});
