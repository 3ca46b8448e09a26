import type { Command } from 'commander';
import { nodeThreads } from '../../hosts/node/threads';
import { Runner } from '../../runner/runner';
import { answerEach } from '../../server/execution/targets';
import {
  printBlocked,
  printFailure,
  printJson,
  printNote,
  printSteps,
  printText,
  type Result,
} from '../reports/answers';
import { printProblems, refuse } from '../reports/diagnostics';
import { JunitReport } from '../reports/junit';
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
  readonly junit?: string;
  readonly hints: boolean;
}

export function run(lmu: Command): void {
  lmu
    .command('run')
    .description('run every statement, and check the steps of derivations')
    .argument('<path...>', PATHS_HELP)
    .option('--json', 'print one JSON object for each statement')
    .option('--junit <file>', 'also write a JUnit XML report, with a test case for each statement')
    .option('--no-hints', 'do not show the right step in the message of a wrong one')
    .addOption(stepsOption('the core steps that a statement may take (default: no limit)'))
    .addOption(timeoutOption())
    .addOption(unicodeOption())
    .action(async (paths: string[], options: Options) => process.exit(await runPaths(paths, options)));
}

async function runPaths(paths: readonly string[], options: Options): Promise<ExitStatus> {
  const report = options.junit === undefined ? undefined : new JunitReport(options.junit);
  const refusal = report?.refusesPath();
  if (refusal) return refusal;
  const runner = new Runner(nodeThreads());
  runner.warmUp();
  const status = await visitPaths(
    paths,
    (input) => runFile(input, runner, options, report),
    (path, message) => {
      report?.addUnreadable(path, message);
      return refuse(path, message);
    },
  );
  return report ? worst(status, report.write()) : status;
}

async function runFile(input: Input, runner: Runner, options: Options, report?: JunitReport): Promise<ExitStatus> {
  const { name, source } = input;
  let status = printProblems(input);
  for (const statement of source.runnable) status = worst(status, printBlocked(input, statement));

  const running = { limits: limitsOf(options), notation: notationOf(options), hints: options.hints };
  const results: Result[] = [];
  await answerEach(runner, source.runnable, running, (statement, { response: answer, milliseconds }) => {
    const result = { statement, answer, milliseconds };
    if (report) results.push(result);
    if (options.json) printJson(input, result);
    else {
      printSteps(input, result);
      printText(answer, `${name}:${source.numberAt(statement.start)}: `);
    }
    status = worst(status, printFailure(input, result));
    if (!options.json) printNote(input, result);
  });
  report?.addFile(input, results);
  return status;
}
