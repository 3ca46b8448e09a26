/** The standard streams, as main.ts relays them. A worker's own would lose the order between output and errors. */
import { PassThrough, type Readable, Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';

export type StreamName = 'stdout' | 'stderr';
export type Terminals = Readonly<Record<StreamName, boolean>>;

export type Relayed =
  | { readonly type: 'write'; readonly stream: StreamName; readonly data: string | Uint8Array }
  | { readonly type: 'read' };

function relay(message: Relayed): void {
  parentPort?.postMessage(message);
}

export function isTerminal(stream: StreamName): boolean {
  return (workerData as Terminals)[stream];
}

export function write(stream: StreamName, data: string | Uint8Array): void {
  relay({ type: 'write', stream, data });
}

export function openOutput(): Writable {
  return new Writable({
    decodeStrings: false,
    write(data: string | Uint8Array, _encoding, done): void {
      write('stdout', data);
      done();
    },
  });
}

/** Input is read only on request, because a shell loop around `lmu` may want it. Call this once. */
export function openInput(): Readable {
  const input = new PassThrough();
  parentPort?.on('message', (data: Uint8Array | null) => (data ? input.write(data) : input.end()));
  relay({ type: 'read' });
  return input;
}
