import type { WholeFile } from '../../calculus/program/program';
import type { Translated } from '../../runner/jobs';
import { nodeThreads } from '../../hosts/node/threads';
import { Runner } from '../../runner/runner';
import { printBlocked } from '../reports/answers';
import { printDiagnostic, printProblems } from '../reports/diagnostics';
import { EXIT, type ExitStatus, worst } from '../io/exit';
import { visitFile } from '../arguments/paths';
import { stdout } from '../io/terminal';

/** Prints all of a file's translation, or none of it. */
export function printTranslation(
  path: string,
  translate: (file: WholeFile, runner: Runner) => Promise<Translated>,
): Promise<ExitStatus> {
  const runner = new Runner(nodeThreads());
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
