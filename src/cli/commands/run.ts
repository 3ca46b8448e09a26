import type { Command } from 'commander';
import { Runner } from '../../runner/runner';
import { answerEach } from '../../server/execution/targets';
import { printBlocked, printFailure, printJson, printNote, printText } from '../reports/answers';
import { printProblems } from '../reports/diagnostics';
import { type ExitStatus, worst } from '../io/exit';
import type { Input } from '../io/input';
import { visitPaths } from '../arguments/paths';
import {
  limitsOf,
  notationOf,
  PATHS_HELP,
  type RunningOptions,
  stepsOption,
  timeoutOption,
  unicodeOption,
} from '../arguments/options';

interface Options extends RunningOptions {
  readonly json?: boolean;
}

export function run(lmu: Command): void {
  lmu
    .command('run')
    .description('run every statement')
    .argument('<path...>', PATHS_HELP)
    .option('--json', 'print one JSON object for each statement')
    .addOption(stepsOption('the core steps that a statement may take (default: no limit)'))
    .addOption(timeoutOption())
    .addOption(unicodeOption())
    .action(async (paths: string[], options: Options) => {
      const runner = new Runner();
      runner.warmUp();
      process.exit(await visitPaths(paths, (input) => runFile(input, runner, options)));
    });
}

async function runFile(input: Input, runner: Runner, options: Options): Promise<ExitStatus> {
  const { name, source } = input;
  let status = printProblems(input);
  for (const statement of source.runnable) status = worst(status, printBlocked(input, statement));

  const running = { limits: limitsOf(options), notation: notationOf(options) };
  await answerEach(runner, source.runnable, running, (statement, { response: answer, milliseconds }) => {
    const result = { statement, answer, milliseconds };
    if (options.json) printJson(input, result);
    else printText(answer, `${name}:${source.numberAt(statement.start)}: `);
    status = worst(status, printFailure(input, result));
    if (!options.json) printNote(input, result);
  });
  return status;
}
