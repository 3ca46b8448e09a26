/**
 * The `lmu` executable. Long programs need a deeper stack than a main thread has, so the commands run in a thread of
 * their own, and this file only relays the standard streams and the exit status.
 */
import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import type * as tty from 'node:tty';
import { Worker } from 'node:worker_threads';
import { EXIT } from './io/exit';
import type { Relayed, Terminals } from './io/stdio';

const terminals: Terminals = { stdout: isTerminal(1), stderr: isTerminal(2) };

const thread = new Worker(join(__dirname, 'thread.js'), {
  argv: process.argv.slice(2),
  workerData: terminals,
  resourceLimits: { stackSizeMb: 256, maxYoungGenerationSizeMb: 96 },
  stdout: true,
});

// A stray console.log must not land among JSON lines or protocol messages.
thread.stdout.on('data', (data: Buffer) => process.stderr.write(data));

thread.on('message', (message: Relayed) => {
  if (message.type === 'write') process[message.stream].write(message.data);
  else relayInput();
});
thread.on('error', (error) => fail(error.message));
thread.on('exit', (status) => {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(process.exitCode ?? status)));
});

// When the reader has left, as `head` does, the command goes on unheard, so that its exit status stays true.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && process.exitCode === undefined) fail(`cannot write the output: ${error.message}`);
});
process.stderr.on('error', () => undefined);

/** The module that knows is slow to load, so a pipe or a file is told apart without it. */
function isTerminal(descriptor: number): boolean {
  const mayBe = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return mayBe && (require('node:tty') as typeof tty).isatty(descriptor);
}

function relayInput(): void {
  const end = (): void => thread.postMessage(null);
  process.stdin
    .on('data', (data) => thread.postMessage(data))
    .on('end', end)
    .on('error', end);
}

function fail(message: string): void {
  process.stderr.write(`lmu: error: ${message}\n`);
  process.exitCode = EXIT.misuse;
}
