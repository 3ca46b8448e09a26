import type { Command } from 'commander';
import { printProblems } from '../reports/diagnostics';
import { visitPaths } from '../arguments/paths';
import { PATHS_HELP } from '../arguments/options';

export function check(lmu: Command): void {
  lmu
    .command('check')
    .description('report errors and warnings, and run nothing')
    .argument('<path...>', PATHS_HELP)
    .action(async (paths: string[]) =>
      process.exit(await visitPaths(paths, (input) => printProblems(input, { warnings: true }))),
    );
}
