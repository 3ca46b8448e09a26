import { type Command, Option } from 'commander';
import { limitsOf, notationOf, type RunningOptions, timeoutOption, unicodeOption } from '../arguments/options';
import { printTranslation } from './file-translation';

interface Options extends RunningOptions {
  readonly pass: '1' | '2';
  readonly literal?: boolean;
}

export function cps(lmu: Command): void {
  const passes = '1 stops at a `calculus lambda_dynamic` file, and 2 goes on to a `calculus lambda` file';
  lmu
    .command('cps')
    .description('print a file in continuation-passing style, by value and by name')
    .argument('<file>', 'a file, or - for standard input')
    .addOption(new Option('--pass <pass>', passes).choices(['1', '2']).default('2'))
    .option('--literal', "keep the administrative redexes, as the paper's figures do")
    .addOption(timeoutOption('the time that the transform may take'))
    .addOption(unicodeOption())
    .action(printImage);
}

async function printImage(path: string, flags: Options): Promise<void> {
  const options = { pass: flags.pass === '1' ? 1 : 2, notation: notationOf(flags), literal: flags.literal } as const;
  process.exit(
    await printTranslation(
      path,
      async (file, runner) => (await runner.run('cpsOfFile', { file, options }, { limits: limitsOf(flags) })).response,
    ),
  );
}
