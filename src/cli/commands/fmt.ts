import { readFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { encodeLike, format } from '../../language';
import { printDiagnostic, refuse } from '../reports/diagnostics';
import { EXIT, type ExitStatus } from '../io/exit';
import type { Input } from '../io/input';
import { visitPaths } from '../arguments/paths';
import { PATHS_HELP } from '../arguments/options';
import { DamagedFile, replaceFile } from '../io/replace-file';
import { write } from '../io/stdio';
import { stdout } from '../io/terminal';

interface Options {
  readonly check?: boolean;
  readonly ascii?: boolean;
  readonly unicode?: boolean;
}

export function fmt(lmu: Command): void {
  lmu
    .command('fmt')
    .description('format files in place, or print standard input formatted')
    .argument('<path...>', PATHS_HELP)
    .option('--check', 'write nothing, and list the files that would change')
    .addOption(new Option('--ascii', 'also convert to \\, mu and ^a').conflicts('unicode'))
    .option('--unicode', 'also convert to λ, μ and hats')
    .action(async (paths: string[], options: Options) =>
      process.exit(await visitPaths(paths, (input) => formatInput(input, options))),
    );
}

function formatInput(input: Input, { check, ascii, unicode }: Options): ExitStatus {
  const { uri, text } = input.source.analysis;
  const result = format(text, ascii ? 'ascii' : unicode ? 'unicode' : undefined);
  if ('problems' in result) {
    for (const problem of result.problems) printDiagnostic(input, { uri, ...problem }, 'error', problem.message);
    return EXIT.failure;
  }
  const changed = result.text !== text;
  if (check) {
    if (changed) stdout.plainLines([input.name]);
    return changed ? EXIT.failure : EXIT.success;
  }
  if (!input.piped) return changed ? save(input, result.text) : EXIT.success;
  write(
    'stdout',
    stdout.terminal ? stdout.tame(result.text.replaceAll('\r\n', '\n')) : encodeLike(input.piped, result.text),
  );
  return EXIT.success;
}

function save({ name, source }: Input, text: string): ExitStatus {
  try {
    const bytes = readFileSync(name);
    if (!bytes.equals(encodeLike(bytes, source.analysis.text))) {
      return refuse(name, 'it changed while it was being formatted, and is left as it is');
    }
    replaceFile(name, encodeLike(bytes, text));
    return EXIT.success;
  } catch (error) {
    if (error instanceof DamagedFile) return refuse(name, error.message);
    const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
    return refuse(name, `it cannot be written (${code}), and is left as it is`);
  }
}
