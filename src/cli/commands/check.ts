import type { Command } from 'commander';
import { printProblems } from '../diagnostics';
import { visitPaths } from '../inputs';
import { PATHS_HELP } from '../options';

export function check(lmu: Command): void {
  lmu
    .command('check')
    .description('report errors and warnings, and run nothing')
    .argument('<path...>', PATHS_HELP)
    .action(async (paths: string[]) =>
      process.exit(await visitPaths(paths, (input) => printProblems(input, { warnings: true }))),
    );
}
