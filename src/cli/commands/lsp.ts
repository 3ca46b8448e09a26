import type { Command } from 'commander';
import { openInput, openOutput } from '../io/stdio';

export function lsp(lmu: Command): void {
  lmu
    .command('lsp')
    .description('start the language server')
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .action(async () => {
      // The protocol library starts to watch the editor's process as it loads, so other commands must not load it.
      const { serve } = await import('../../server/server');
      serve(openInput(), openOutput());
    });
}
