import { commands, Disposable, window, type Uri } from 'vscode';
import { CLIENT_COMMANDS, type RunParams } from '../../server/protocol';
import type { Jobs } from '../connection/jobs';
import type { Server } from '../connection/server';
import { describeTarget, targetOf } from '../connection/target';

/** Run and Run all: the large budget, with the results in an output channel. */
export function registerRun(server: Server, jobs: Jobs): Disposable {
  const output = window.createOutputChannel('lmu');

  async function run(params: RunParams): Promise<void> {
    output.show(true);
    await jobs.run(`Running ${describeTarget(params)}`, async (token) => {
      try {
        await server.request('lmu/run', params, token);
      } finally {
        if (token.isCancellationRequested) output.appendLine(`Stopped ${describeTarget(params)}.`);
      }
    });
  }

  return Disposable.from(
    output,
    server.on('lmu/runOutput', ({ text }) => output.append(text.endsWith('\n') ? text : `${text}\n`)),
    commands.registerCommand(CLIENT_COMMANDS.run, (argument?: RunParams | Uri) => {
      const target = targetOf(server, argument);
      return target && run(target);
    }),
    commands.registerCommand(CLIENT_COMMANDS.runAll, (argument?: RunParams | Uri) => {
      const target = targetOf(server, argument);
      return target && run({ uri: target.uri });
    }),
  );
}
