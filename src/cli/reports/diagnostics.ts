import { relative } from 'node:path';
import { URI } from 'vscode-uri';
import type { Location, Problem } from '../../language';
import { excerpt } from './excerpt';
import { EXIT, type ExitStatus } from '../io/exit';
import type { Input } from '../io/input';
import { stderr } from '../io/terminal';

type Severity = Exclude<Problem['severity'], 'hint'>;

const PAINT = { error: stderr.colors.red, warning: stderr.colors.yellow, note: stderr.colors.cyan };

function headline(place: string, severity: Severity, message: string): void {
  const { bold } = stderr.colors;
  stderr.line(`${bold(`${stderr.tame(place)}:`)} ${PAINT[severity](bold(`${severity}:`))} ${stderr.tame(message)}`);
}

/** For a wrong call or an unreadable file, which have no line to point at. */
export function refuse(place: string, message: string): ExitStatus {
  headline(place, 'error', message);
  return EXIT.misuse;
}

function nameOf(uri: string, { name, source }: Input): string {
  if (uri === source.analysis.uri) return name;
  const { scheme, fsPath } = URI.parse(uri);
  return scheme === 'file' ? relative('.', fsPath) : uri;
}

/** `FILE:LINE:COLUMN`. Columns count characters, from 1. */
export function placeOf(input: Input, { uri, start }: Location): string {
  const lines = input.source.linesOf(uri);
  const number = lines.numberAt(start);
  const column = [...lines.text.slice(lines.lineSpan(number).start, start)].length + 1;
  return `${nameOf(uri, input)}:${number}:${column}`;
}

/** `FILE:LINE:COLUMN: error: message`, on one line. */
export function printDiagnostic(input: Input, location: Location, severity: Severity, message: string): void {
  headline(placeOf(input, location), severity, message.replace(/\r?\n/g, '\\n'));
  if (!stderr.terminal) return;
  const lines = input.source.linesOf(location.uri);
  const number = lines.numberAt(location.start);
  stderr.line(excerpt(stderr, lines.text, { ...lines.lineSpan(number), number }, location, PAINT[severity]));
}

/** Errors, and warnings if they are asked for. */
export function printProblems(input: Input, { warnings }: { readonly warnings?: boolean } = {}): ExitStatus {
  const { uri, problems } = input.source.analysis;
  for (const { start, end, severity, message } of problems) {
    if (severity === 'hint' || (severity === 'warning' && !warnings)) continue;
    printDiagnostic(input, { uri, start, end }, severity, message);
  }
  return problems.some((problem) => problem.severity === 'error') ? EXIT.failure : EXIT.success;
}
