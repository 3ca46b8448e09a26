/** The report of `lmu run --junit`: a suite for each file, and a case for each statement. */
import { realpathSync, statSync, writeFileSync } from 'node:fs';
import { URI } from 'vscode-uri';
import type { Location, Problem, Statement } from '../../language';
import { failuresOf } from '../../server/reports/answer';
import { type Named, named } from '../../server/reports/test-names';
import { EXIT, type ExitStatus } from '../io/exit';
import type { Input } from '../io/input';
import type { Result } from './answers';
import { placeOf, refuse } from './diagnostics';
import { type Fault, junitXml, type Suite, type TestCase } from './junit-xml';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export class JunitReport {
  private readonly suites: Suite[] = [];
  /** Every file that was read, imports included. */
  private readonly inputs = new Set<string>();

  constructor(private readonly path: string) {}

  /** Before anything runs: `--junit a.lmu b.lmu` has left out the report's name. */
  refusesPath(): ExitStatus | undefined {
    if (this.path === '-' || this.path === '')
      return refuse('--junit', 'expected the name of a file, such as report.xml');
    const isProgram = [this.path, attempt(() => realpathSync(this.path))].some((each) => /\.lmu$/i.test(each ?? ''));
    return isProgram
      ? this.notWritten('it is a .lmu file; name the report first, as in --junit report.xml')
      : undefined;
  }

  addFile(input: Input, results: readonly Result[]): void {
    const { analysis, runnable } = input.source;
    for (const { uri } of analysis.scopeOf(undefined).files) this.inputs.add(URI.parse(uri).fsPath);
    const byStatement = new Map(results.map((result) => [result.statement, result]));
    const errors = new Map<Statement | undefined, Problem[]>();
    for (const problem of analysis.problems.filter(({ severity }) => severity === 'error')) {
      const holder = analysis.statementAt(problem.start);
      errors.set(holder, [...(errors.get(holder) ?? []), problem]);
    }
    // A definition or an import is a case only if it has an error.
    const listed =
      errors.size === 0 ? runnable : analysis.statements.filter((each) => each.runnable || errors.has(each));
    const cases = named(listed, analysis).map((each) =>
      caseOf(input, each, byStatement.get(each.statement), errors.get(each.statement) ?? []),
    );
    const loose = errors.get(undefined);
    if (loose) cases.unshift({ name: input.name, milliseconds: 0, fault: invalid(input, loose) });
    this.suites.push({ file: input.name, cases });
  }

  addUnreadable(file: string, message: string): void {
    this.inputs.add(file);
    const fault: Fault = { element: 'error', type: 'unreadable', message, lines: [`${file}: ${message}`] };
    this.suites.push({ file, cases: [{ name: file, milliseconds: 0, fault }] });
  }

  write(): ExitStatus {
    const own = identityOf(this.path);
    if (own !== undefined && [...this.inputs].some((input) => identityOf(input) === own))
      return this.notWritten('it is one of the files that were run');
    try {
      writeFileSync(this.path, junitXml(this.suites));
      return EXIT.success;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return this.notWritten(CAUSES[code] ?? message);
    }
  }

  private notWritten(cause: string): ExitStatus {
    return refuse(this.path, `cannot write the report: ${cause}`);
  }
}

function caseOf(input: Input, each: Named, result: Result | undefined, errors: readonly Problem[]): TestCase {
  const { statement, label, ordinal } = each;
  return {
    name: ordinal === 1 ? label : `${label} (${ordinal})`,
    line: input.source.numberAt(statement.start),
    milliseconds: result?.milliseconds ?? 0,
    output: result?.answer.output,
    fault: errors.length > 0 ? invalid(input, errors) : result ? faultOf(input, result) : notRun(input, statement),
  };
}

function faultOf(input: Input, { statement, answer }: Result): Fault | undefined {
  const failures = failuresOf(answer, statement, input.source.analysis);
  const [first] = failures;
  if (!first) return undefined;
  const lines = failures.map(({ location, message }) => lineOf(input, location, message));
  const wrong = failures.find(({ undecided }) => !undecided);
  if (wrong) {
    const type = answer.derivation ? 'derivation' : answer.status === 'stuck' ? 'stuck' : 'answer';
    return { element: 'failure', type, message: wrong.message, lines };
  }
  const isUndecided = answer.derivation !== undefined || (answer.status === 'limit' && answer.limit === 'undecided');
  return { element: 'error', type: isUndecided ? 'undecided' : 'limit', message: first.message, lines };
}

function invalid(input: Input, errors: readonly Pick<Problem, 'start' | 'end' | 'message'>[]): Fault {
  const { uri } = input.source.analysis;
  const lines = errors.map(({ start, end, message }) => lineOf(input, { uri, start, end }, message));
  return { element: 'error', type: 'invalid', message: errors[0]?.message ?? '', lines };
}

function notRun(input: Input, { keyword, blocked = 'it has an error' }: Statement): Fault {
  return invalid(input, [{ ...keyword, message: `not run: ${blocked}` }]);
}

function lineOf(input: Input, location: Location, message: string): string {
  return `${placeOf(input, location)}: ${message}`;
}

/** The same for every name of a file, links of both kinds included. */
function identityOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { bigint: true }));
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

function attempt<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
