/** The commands. The exit status of their thread becomes that of the process. */
import { Command } from 'commander';
import { version } from '../../package.json';
import { check } from './commands/check';
import { cps } from './commands/cps';
import { fmt } from './commands/fmt';
import { graph } from './commands/graph';
import { lsp } from './commands/lsp';
import { run } from './commands/run';
import { trace } from './commands/trace';
import { translate } from './commands/translate';
import { EXIT } from './io/exit';
import { protectStatementArgument } from './arguments/statement';
import { write } from './io/stdio';

const lmu = new Command('lmu')
  .description('Run, check and trace programs of the λμ̂₀ calculus.')
  .version(version)
  .configureOutput({ writeOut: (text) => write('stdout', text), writeErr: (text) => write('stderr', text) })
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.success : EXIT.misuse));

for (const addCommand of [run, check, trace, graph, cps, translate, fmt, lsp]) addCommand(lmu);

void lmu.parseAsync(protectStatementArgument(process.argv.slice(2)), { from: 'user' });
