import { type Command, Option } from 'commander';
import type { Level, Trace } from '../../calculus/results';
import { Runner } from '../../runner/runner';
import { stepLines, TRACE_STEPS, TRACE_WIDTH } from '../../server/reports/trace';
import { printFailure, printJson, printText, type Result } from '../answers';
import type { Input } from '../inputs';
import { limitsOf, notationOf, type RunningOptions, stepsOption, timeoutOption, unicodeOption } from '../options';
import { type FileLine, statementArgument, visitStatement } from '../statement-argument';
import { stdout } from '../terminal';

interface Format {
  readonly width: number;
  readonly print: (trace: Trace, input: Input, result: Result) => void;
}

const FORMATS = {
  text: {
    width: TRACE_WIDTH,
    print(trace): void {
      stdout.plainLines(stepLines(trace, { numbered: false }));
      printText(trace.answer);
    },
  },
  json: {
    width: Infinity,
    print({ steps }, input, result): void {
      stdout.plainLines(steps.map(({ step, rule, term }) => JSON.stringify({ step, rule, term: term.text })));
      printJson(input, result);
    },
  },
} satisfies Record<string, Format>;

const LEVELS: readonly Level[] = ['source', 'core', 'machine'];

interface Options extends RunningOptions {
  readonly level: Level;
  readonly format: keyof typeof FORMATS;
}

export function trace(lmu: Command): void {
  lmu.command('trace')
    .description('print the steps of one statement')
    .addArgument(statementArgument())
    .addOption(new Option('--level <level>', 'how much one step does').choices(LEVELS).default('source'))
    .addOption(new Option('--format <format>', 'how to print the steps').choices(Object.keys(FORMATS)).default('text'))
    .addOption(stepsOption('the steps to print at most').default(TRACE_STEPS))
    .addOption(timeoutOption())
    .addOption(unicodeOption())
    .action(traceStatement);
}

async function traceStatement(place: FileLine, flags: Options): Promise<void> {
  const runner = new Runner();
  runner.warmUp();
  const format: Format = FORMATS[flags.format];
  const options = { level: flags.level, notation: notationOf(flags), width: format.width };
  process.exit(await visitStatement(place, async (input, statement, program) => {
    const { response, milliseconds } = await runner.run('trace', { program, options }, { limits: limitsOf(flags) });
    const result = { statement, answer: response.answer, milliseconds };
    format.print(response, input, result);
    return printFailure(input, result);
  }));
}
