/** The end of a statement, as `run` and `trace` print it. */
import type { Answer } from '../../calculus/program/results';
import type { Statement } from '../../language';
import { answerText, failuresOf, succeeded } from '../../server/reports/answer';
import { answerJson, type Provenance } from '../../server/reports/export/formats';
import { derivationFields } from '../../server/reports/export/steps-json';
import { stepLine } from '../../server/reports/step-lines';
import { judgedSteps } from '../../server/reports/verdicts';
import { printDiagnostic } from './diagnostics';
import { EXIT, type ExitStatus } from '../io/exit';
import type { Input } from '../io/input';
import { stdout } from '../io/terminal';

export interface Result {
  readonly statement: Statement;
  readonly answer: Answer;
  readonly milliseconds: number;
}

export function provenanceOf({ name, source }: Input, { statement, milliseconds }: Result): Provenance {
  return { file: name, line: source.numberAt(statement.start), milliseconds };
}

export function printJson(input: Input, result: Result): void {
  const { source } = input;
  const more = derivationFields(result.statement, result.answer, source.analysis, (offset) => source.numberAt(offset));
  stdout.plainLines([answerJson(result.answer, provenanceOf(input, result), more)]);
}

/** A line for each step of a derivation. */
export function printSteps({ name, source }: Input, { statement, answer }: Result): void {
  const { dim, green, red, yellow } = stdout.colors;
  const paints = { holds: green, fails: red, open: red, undecided: yellow };
  judgedSteps(statement, answer).forEach(({ start, verdict }, index) => {
    const place = dim(stdout.tame(`${name}:${source.numberAt(start)}: `));
    stdout.line(place + paints[verdict.verdict](stdout.tame(stepLine(verdict, index))));
  });
}

export function printText(answer: Answer, prefix = ''): void {
  const { dim, green, red, yellow } = stdout.colors;
  const paint = answer.status === 'limit' ? yellow : succeeded(answer) ? green : red;
  stdout.plainLines(answer.output);
  stdout.line((prefix && dim(stdout.tame(prefix))) + paint(stdout.tame(answerText(answer))));
}

export function printFailure(input: Input, { statement, answer }: Result): ExitStatus {
  const { analysis } = input.source;
  const failures = failuresOf(answer, statement, analysis);
  for (const { location, message, inStatement } of failures) {
    printDiagnostic(input, location, 'error', message);
    if (!inStatement)
      printDiagnostic(input, { uri: analysis.uri, ...statement.keyword }, 'note', 'while this statement runs');
  }
  return failures.length > 0 ? EXIT.failure : EXIT.success;
}

export function printNote(input: Input, { statement, answer: { note } }: Result): void {
  if (note) printDiagnostic(input, { uri: input.source.analysis.uri, ...statement.keyword }, 'note', note);
}

/** A statement's own error has been printed already; one in a declaration that it uses needs explaining. */
export function printBlocked(input: Input, statement: Statement): ExitStatus {
  if (statement.blocked === undefined) return EXIT.success;
  const { uri, problems } = input.source.analysis;
  const explained = problems.some(
    ({ start, severity }) => severity === 'error' && statement.start <= start && start <= statement.end,
  );
  if (!explained) printDiagnostic(input, { uri, ...statement.keyword }, 'error', `not run: ${statement.blocked}`);
  return EXIT.failure;
}
