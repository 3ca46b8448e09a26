import { type Diagnostic, DiagnosticSeverity, DiagnosticTag, type ServerCapabilities } from 'vscode-languageserver';
import type { Problem, Span } from '../../language';
import type { Services } from './feature';
import type { Answered } from '../execution/live-document';
import { locationIn } from './locations';
import { notesOn } from './notes';
import { type Failure, failuresOf, shorten, succeeded } from '../reports/answer';
import type { Source } from '../workspace/source';

const MESSAGE_CHARACTERS = 1000;

/** The text's problems, stuck statements, wrong steps and failed expectations. */
export function diagnostics(services: Services): ServerCapabilities {
  const { connection, client, documents, live } = services;
  live.onUpdated((answers) => {
    const { uri, version, source } = answers.document;
    const answered = answers.answered(source.runnable, (answer) => !succeeded(answer) || answer.note !== undefined);
    const found = [
      ...source.analysis.problems.map((problem) => fromProblem(services, problem, source)),
      ...answered.flatMap((each) => fromAnswer(services, each, source)),
      ...notesOn(answered, source.analysis).map((note) => fromProblem(services, note, source)),
    ];
    client.background(connection.sendDiagnostics({ uri, version, diagnostics: found }));
  });
  documents.onClosed(({ uri }) => client.background(connection.sendDiagnostics({ uri, diagnostics: [] })));
  return {};
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

function fromProblem(services: Services, problem: Problem, source: Source): Diagnostic {
  const { severity, message, unnecessary, related = [] } = problem;
  const { ours, capabilities } = services.client;
  const supports = capabilities.textDocument?.publishDiagnostics;
  const fades = ours || supports?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary);
  const relates = ours || supports?.relatedInformation;
  const relatedInformation = related.map(({ location, message }) => ({
    location: locationIn(services, source, location),
    message,
  }));
  return {
    range: source.rangeOf(problem),
    severity: SEVERITIES[severity],
    source: 'lmu',
    message: shorten(message, MESSAGE_CHARACTERS),
    ...(unnecessary && fades && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related.length > 0 && relates && { relatedInformation }),
  };
}

function fromAnswer(services: Services, { statement, answer }: Answered, source: Source): Diagnostic[] {
  // A limit shows no fault in the program, and the inline answer already tells of it.
  return failuresOf(answer, statement, source.analysis)
    .filter(({ undecided }) => !undecided)
    .map((failure) => fromFailure(services, failure, statement, source));
}

function fromFailure(services: Services, failure: Failure, statement: Span, source: Source): Diagnostic {
  const { message, location } = failure;
  const at = ({ start, end }: Span, ...related: NonNullable<Problem['related']>): Diagnostic =>
    fromProblem(services, { start, end, severity: 'error', message, related }, source);

  const { uri } = source.analysis;
  if (location.uri !== uri) return at(statement, { location, message: 'it is stuck here' });
  if (failure.inStatement) return at(location);
  const caller = { uri, start: statement.start, end: statement.end };
  return at(location, { location: caller, message: 'while this statement runs' });
}
