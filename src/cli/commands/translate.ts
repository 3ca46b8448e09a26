import type { Command } from 'commander';
import { limitsOf, notationOf, type RunningOptions, timeoutOption, unicodeOption } from '../arguments/options';
import { printTranslation } from './file-translation';

const WIDTH = 110;

export function translate(lmu: Command): void {
  lmu
    .command('translate')
    .description('print a file with each `by need` statement as call-by-value with delimited control')
    .argument('<file>', 'a file, or - for standard input')
    .addOption(timeoutOption('the time that the translation may take'))
    .addOption(unicodeOption())
    .action(async (path: string, flags: RunningOptions) => {
      const [options, limits] = [{ notation: notationOf(flags), width: WIDTH }, limitsOf(flags)];
      const status = await printTranslation(
        path,
        async (file, runner) => (await runner.run('needAsControlOfFile', { file, options }, { limits })).response,
      );
      process.exit(status);
    });
}
