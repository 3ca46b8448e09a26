import type { Command } from 'commander';
import { CachedBundle } from '../../hosts/node/code-cache';

export function lsp(lmu: Command): void {
  lmu
    .command('lsp')
    .description('start the language server')
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .action(() => new CachedBundle('server').run());
}
