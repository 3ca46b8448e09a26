import type { WholeFile } from '../calculus/program/program';
import type { Translated } from '../runner/jobs';
import { Runner } from '../runner/runner';
import { printBlocked } from './answers';
import { printDiagnostic, printProblems } from './diagnostics';
import { EXIT, type ExitStatus, worst } from './exit';
import { visitFile } from './inputs';
import { stdout } from './terminal';

/** Prints all of a file's translation, or none of it. */
export function printTranslation(
  path: string,
  translate: (file: WholeFile, runner: Runner) => Promise<Translated>,
): Promise<ExitStatus> {
  const runner = new Runner();
  runner.warmUp();
  return visitFile(path, async (input) => {
    const { analysis } = input.source;
    const status = printProblems(input);
    if (status !== EXIT.success) return status;
    const file = analysis.wholeFile();
    if (!file) return analysis.statements.map((statement) => printBlocked(input, statement)).reduce(worst);

    const result = await translate(file, runner);
    if ('refusal' in result) {
      printDiagnostic(input, { uri: analysis.uri, start: 0, end: 0 }, 'error', `not translated: ${result.refusal}`);
      return EXIT.failure;
    }
    stdout.plainLines([result.text.trimEnd()]);
    return EXIT.success;
  });
}
