/** How an answer reads, in the editor and on the command line. */
import type { Answer } from '../../calculus/program/results';
import type { Analysis, Location, Span, Statement } from '../../language';
import { partsOf } from './statement-parts';
import { explanationOf, judgedSteps, summaryOf } from './verdicts';

const LABEL_CHARACTERS = 80;
const MESSAGE_CHARACTERS = 160;
const MOST_NAMES = 3;

/** Cuts between characters, never inside a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function oneLine(text: string, length: number): string {
  return shorten(text.slice(0, 4 * length).replace(/\s*[\p{Cc}\u2028\u2029]\s*/gu, ' '), length);
}

/** Whether the expected answer holds. At a limit nothing is known. */
export function verdictOf(answer: Answer): boolean | undefined {
  return answer.status === 'limit' ? undefined : answer.holds;
}

function outcomeText(answer: Answer): string {
  return answer.status === 'value' ? `⇒ ${answer.value}` : `${answer.status}: ${answer.message}`;
}

function mark(answer: Answer): string {
  const verdict = verdictOf(answer);
  return verdict === undefined ? '' : verdict ? ' ✓' : ' ✗';
}

export function answerText(answer: Answer): string {
  return answer.derivation ? summaryOf(answer, answer.derivation) : outcomeText(answer) + mark(answer);
}

/** What the answer is also known as, as in `  (FOUR, the numeral 4)`. */
function alsoKnownAs({ normalForm: { names = [], numeral } = {} }: Answer): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => shorten(name, LABEL_CHARACTERS));
  if (names.length > MOST_NAMES) shown.push('…');
  if (numeral !== undefined) shown.push(`the numeral ${numeral}`);
  return shown.length > 0 ? `  (${shown.join(', ')})` : '';
}

/** For the editor, which also says what the answer is known as. */
export function readableAnswer(answer: Answer): string {
  return outcomeText(answer) + alsoKnownAs(answer) + mark(answer);
}

export function answerLabel(answer: Answer): string {
  const characters = answer.status === 'value' ? LABEL_CHARACTERS : MESSAGE_CHARACTERS;
  return oneLine(outcomeText(answer), characters) + alsoKnownAs(answer) + mark(answer);
}

/** A statement fails by a wrong expected answer, an unexpected stuck, or a limit. */
export function succeeded({ holds, status }: Answer): boolean {
  return holds ?? status === 'value';
}

export interface Failure {
  readonly message: string;
  /** Where it went wrong, which may be in a definition or in another file. */
  readonly location: Location;
  readonly inStatement: boolean;
  /** A limit or an undecided step, which shows no fault in the program. */
  readonly undecided: boolean;
}

/** None if it succeeded. A derivation has one for each step that does not hold, and one for a wrong `==>`. */
export function failuresOf(answer: Answer, statement: Statement, analysis: Analysis): Failure[] {
  if (succeeded(answer)) return [];
  const at = ({ start, end }: Span, message: string, undecided: boolean): Failure => ({
    message,
    location: { uri: analysis.uri, start, end },
    inStatement: true,
    undecided,
  });
  const failures = judgedSteps(statement, answer)
    .filter(({ verdict }) => verdict.verdict !== 'holds')
    .map((step) => at(step.at, explanationOf(step.verdict), step.verdict.verdict === 'undecided'));
  if (answer.derivation && answer.mismatch !== undefined)
    failures.push(at(partsOf(statement, analysis).expectation ?? statement, answer.mismatch, false));
  return failures.length > 0 ? failures : [failureOf(answer, statement, analysis)];
}

function failureOf(answer: Answer, statement: Statement, analysis: Analysis): Failure {
  const message = answer.status === 'value' ? (answer.mismatch ?? 'this is not the expected answer') : answer.message;
  const { uri } = analysis;
  const { start, end } = statement;
  const place = answer.status === 'stuck' ? answer.place : undefined;
  const location = (place && analysis.locate(place, statement)) ?? { uri, start, end };
  const inStatement = location.uri === uri && start <= location.start && location.end <= end;
  return { message, location, inStatement, undecided: answer.status === 'limit' };
}
