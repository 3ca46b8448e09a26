/** The entry point of the language server's worker, for the web extension and the playground. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection, RAL } from 'vscode-languageserver/browser';
import type { Host } from '../../server/client/host';
import { Runners } from '../../server/execution/runners';
import type { WorkerGreeting } from '../../server/protocol';
import { serve } from '../../server/server';
import { browserThreads } from './threads';
import { inNextTurn, nextTurn } from './turns';

const browserHost: Host = {
  nextTurn,
  onFault(listener): void {
    addEventListener('error', (event) => {
      event.preventDefault();
      listener(event.error);
    });
    addEventListener('unhandledrejection', ({ reason }) => listener(reason));
  },
};

/** The protocol library takes a turn for each message that it reads or writes. */
function setImmediate(work: (...values: unknown[]) => void, ...values: unknown[]): { dispose(): void } {
  let wanted = true;
  inNextTurn(() => wanted && work(...values));
  return { dispose: () => void (wanted = false) };
}
RAL.install({ ...RAL(), timer: { ...RAL().timer, setImmediate } });

function start({ data }: MessageEvent<WorkerGreeting>): void {
  const runners = new Runners(browserThreads(data.jobsScript));
  runners.quick.warmUp();
  const port = self as unknown as Worker;
  serve(browserHost, runners, (options) =>
    createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options),
  );
}

// The reader takes this handler's place, and gets the messages that follow.
onmessage = start;
