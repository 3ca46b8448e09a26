/** `lmu trace --format lmu`: the steps as a statement that holds in the same file. */
import type { Level } from '../../calculus/program/results';
import type { Runner } from '../../runner/runner';
import { writeOut } from '../../server/execution/write-out';
import { chainText, derivationOptions, stoppedNote, whyNoDerivation } from '../../server/reports/export/derivation';
import { partsOf, textOf } from '../../server/reports/statement-parts';
import { limitsOf, notationOf, type RunningOptions } from '../arguments/options';
import { type FileLine, visitStatement } from '../arguments/statement';
import { EXIT, type ExitStatus } from '../io/exit';
import { stdout } from '../io/terminal';
import { printFailure } from '../reports/answers';
import { printDiagnostic, refuse } from '../reports/diagnostics';

export function printDerivation(
  place: FileLine,
  flags: RunningOptions & { readonly level: Level },
  runner: Runner,
): Promise<ExitStatus> {
  return visitStatement(place, async (input, statement, program) => {
    const refusal = whyNoDerivation(program, flags.level);
    if (refusal) return refuse(`${place.file}:${place.line}`, `no derivation: ${refusal}`);
    const { analysis } = input.source;
    const { head, expectation } = partsOf(statement, analysis);
    const options = derivationOptions(flags.level, notationOf(flags));
    const writing = {
      analysis,
      statement,
      program,
      options,
      head: textOf(analysis, head),
      expected: expectation?.text,
    };
    const result = await writeOut(writing, runner, { limits: limitsOf(flags) });
    const keyword = { uri: analysis.uri, ...statement.keyword };
    if ('refusal' in result) {
      printDiagnostic(input, keyword, 'error', `no derivation: ${result.refusal}`);
      return EXIT.failure;
    }
    const { chain, answer } = result;
    stdout.plainLines([result.head + chainText(chain)]);
    if (chain.stopped === undefined) return printFailure(input, { statement, answer, milliseconds: 0 });
    printDiagnostic(input, keyword, 'error', stoppedNote(chain.stopped));
    return EXIT.failure;
  });
}
