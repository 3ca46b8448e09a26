import { type Command, Option } from 'commander';
import { type Run, runsOf } from '../../calculus/printing/runs';
import type { Level, Printed, TraceStep } from '../../calculus/program/results';
import { ruleColumn, traceLines } from '../../calculus/trace/text';
import { nodeThreads } from '../../hosts/node/threads';
import { Runner } from '../../runner/runner';
import type { ExportFormat } from '../../server/protocol/stepper';
import { chartSvg } from '../../server/reports/chart/svg';
import { EXPORT_FORMATS, exportLines, stepJson, traceOptionsFor } from '../../server/reports/export/formats';
import { writtenLatex } from '../../server/reports/export/written-latex';
import { LEVELS } from '../../calculus/program/capabilities';
import { TRACE_STEPS } from '../../server/reports/trace';
import { printFailure, printText, provenanceOf } from '../reports/answers';
import { printDiagnostic } from '../reports/diagnostics';
import {
  limitsOf,
  notationOf,
  type RunningOptions,
  stepsOption,
  timeoutOption,
  unicodeOption,
} from '../arguments/options';
import { type FileLine, statementArgument, visitStatement } from '../arguments/statement';
import { EXIT, type ExitStatus } from '../io/exit';
import { stdout } from '../io/terminal';
import { printDerivation } from './trace-derivation';

interface Options extends RunningOptions {
  readonly level: Level;
  readonly format: ExportFormat | 'lmu';
}

export function trace(lmu: Command): void {
  lmu
    .command('trace')
    .description('print the steps of one statement')
    .addArgument(statementArgument())
    .addOption(new Option('--level <level>', 'how much one step does').choices(LEVELS).default('source'))
    .addOption(
      new Option('--format <format>', 'how to print the steps; lmu is a derivation')
        .choices([...EXPORT_FORMATS, 'lmu'])
        .default('text'),
    )
    .addOption(stepsOption('the steps to print at most').default(TRACE_STEPS))
    .addOption(timeoutOption())
    .addOption(unicodeOption())
    .action(traceStatement);
}

async function traceStatement(place: FileLine, flags: Options): Promise<void> {
  const runner = new Runner(nodeThreads());
  runner.warmUp();
  const { format } = flags;
  if (format === 'svg') process.exit(await printChart(place, flags, runner));
  if (format === 'lmu') process.exit(await printDerivation(place, flags, runner));
  const options = traceOptionsFor(format, flags.level, notationOf(flags));
  process.exit(
    await visitStatement(place, async (input, statement, program) => {
      if (format === 'latex' && program.derivation) {
        stdout.plainLines([writtenLatex(statement, program.derivation, input.source.analysis)]);
        return EXIT.success;
      }
      // LaTeX is cut into environments, so it waits for the whole trace. So does the JSON of two images.
      const streamed = format === 'text' || (format === 'json' && !(program.by === 'cps' && program.expected));
      const running = { limits: limitsOf(flags), onPart: format === 'json' ? printJsonSteps : textPrinter() };
      const { response, milliseconds } = await runner.run('trace', { program, options, streamed }, running);
      const result = { statement, answer: response.answer, milliseconds };
      if (format === 'text') printText(response.answer);
      else stdout.plainLines(exportLines(format, response, provenanceOf(input, result)));
      return printFailure(input, result);
    }),
  );
}

function printChart(place: FileLine, flags: Options, runner: Runner): Promise<ExitStatus> {
  return visitStatement(place, async (input, statement, program) => {
    const request = { program, notation: notationOf(flags) };
    const { response, milliseconds } = await runner.run('chart', request, { limits: limitsOf(flags) });
    stdout.plainLines(chartSvg(response, input.source.analysis.text.slice(statement.start, statement.end)));
    const { answer, note } = response;
    if (note) printDiagnostic(input, { uri: input.source.analysis.uri, ...statement.keyword }, 'note', note);
    // The beginning of an endless run is a chart like any other.
    const cutShort = answer?.status === 'limit' && note !== undefined;
    return answer && !cutShort ? printFailure(input, { statement, answer, milliseconds }) : EXIT.success;
  });
}

function printJsonSteps(steps: readonly TraceStep[]): void {
  stdout.plainLines(steps.map(stepJson));
}

/** Prints the parts of one trace as they come. */
function textPrinter(): (steps: readonly TraceStep[]) => void {
  let earlier = { last: -1, column: ruleColumn([]) };
  return (steps) => {
    const lines = traceLines({ steps }, { numbered: false, earlier });
    earlier = { last: steps.at(-1)?.step ?? earlier.last, column: ruleColumn(steps, earlier.column) };
    if (stdout.terminal) lines.forEach(printColoured);
    else stdout.plainLines(lines.map(({ text }) => text));
  };
}

function printColoured(step: Printed): void {
  const { bold, underline } = stdout.colors;
  const paint = ({ text, marks }: Run): string =>
    marks.includes('redex') ? bold(underline(stdout.tame(text))) : stdout.tame(text);
  for (const runs of runsOf({ ...step, tokens: [] })) stdout.line(runs.map(paint).join(''));
}
