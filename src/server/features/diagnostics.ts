import { type Diagnostic, DiagnosticSeverity, DiagnosticTag, type ServerCapabilities } from 'vscode-languageserver';
import type { Problem, Span } from '../../language';
import type { OpenDocument } from '../documents';
import type { Services } from '../feature';
import type { Answered } from '../live/live-document';
import { failureOf, shorten } from '../reports/answer';
import type { Source } from '../source';

const MESSAGE_CHARACTERS = 1000;

/** The text's problems, stuck statements, and failed expectations. */
export function diagnostics({ connection, client, documents, live }: Services): ServerCapabilities {
  live.onUpdated((answers) => {
    const { uri, version, source } = answers.document;
    const found = [
      ...source.analysis.problems.map((problem) => fromProblem(problem, source)),
      ...answers.answered().flatMap((answered) => fromAnswer(answered, answers.document) ?? []),
    ];
    client.background(connection.sendDiagnostics({ uri, version, diagnostics: found }));
  });
  documents.onClosed(({ uri }) => client.background(connection.sendDiagnostics({ uri, diagnostics: [] })));
  return {};
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;

export function fromProblem(problem: Problem, source: Source): Diagnostic {
  const { severity, message, unnecessary, related = [] } = problem;
  const relatedInformation = related.map(({ location, message }) => ({
    location: { uri: location.uri, range: source.linesOf(location.uri).rangeOf(location) },
    message,
  }));
  return {
    range: source.rangeOf(problem),
    severity: SEVERITIES[severity],
    source: 'lmu',
    message: shorten(message, MESSAGE_CHARACTERS),
    ...(unnecessary && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related.length > 0 && { relatedInformation }),
  };
}

function fromAnswer({ statement, answer }: Answered, { uri, source }: OpenDocument): Diagnostic | undefined {
  // A limit shows no fault in the program, and the inline answer already tells of it.
  const failure = answer.status === 'limit' ? undefined : failureOf(answer, statement, source.analysis);
  if (!failure) return undefined;
  const { message, location } = failure;
  const at = ({ start, end }: Span): Diagnostic => fromProblem({ start, end, severity: 'error', message }, source);

  if (location.uri !== source.analysis.uri) {
    const elsewhere = { uri: location.uri, range: source.linesOf(location.uri).rangeOf(location) };
    return { ...at(statement), relatedInformation: [{ location: elsewhere, message: 'it is stuck here' }] };
  }
  if (failure.inStatement) return at(location);
  const caller = { uri, range: source.rangeOf(statement) };
  return { ...at(location), relatedInformation: [{ location: caller, message: 'while this statement runs' }] };
}
