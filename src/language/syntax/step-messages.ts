/** Words the parser errors that involve the steps of a derivation. An unfinished step keeps its error to itself. */
import { END, expected, openBrackets, quote } from './messages';
import type { Stop, SyntaxProblem } from './messages';
import type { Token } from './scanner';
import { writing } from './spans';
import type { Fix, Span } from './spans';
import { BRACKETS, OPENING, STEP_ARROWS, takesSteps } from './spellings';

export const ONLY_IN_QUERIES = 'only `eval` and `reduce` take steps';
export const ONLY_IN_REDUCE = 'only `reduce` takes an equation; write `==` to compare two values';

const WHOLE_STEP = '`?` stands for a whole step, as in `--> ?`, and not for a part of a term';

/** The parser wants one of these only once a whole term has been read. */
const AFTER_TERM: ReadonlySet<string> = new Set([END, ...Object.keys(BRACKETS), 'then', 'else', 'in', 'of', 'handle']);

/** Nothing if steps have no part in the error. */
export function explainStep(wanted: string, stop: Stop): SyntaxProblem | undefined {
  const { tokens, index } = stop;
  const [last, found] = [tokens[index - 1], tokens[index]];
  if (!last) return undefined;
  if (found?.kind === '?') return strayGap(found, last, stop);
  const followsStep = tokens.slice(0, index).some(({ kind }) => STEP_ARROWS.has(kind));
  if (found && STEP_ARROWS.has(found.kind)) {
    const misplaced = AFTER_TERM.has(wanted) ? misplacedArrow(found, wanted, stop) : undefined;
    return misplaced ?? (takesSteps(tokens[0]?.kind) ? cutShort(last, wanted, stop) : undefined);
  }
  if (wanted === END) return found && leftOver(found, last, followsStep, stop);
  if (!followsStep) return undefined;
  const endsStep = found ? endsAStep(found, last, wanted, stop) : wanted === 'Step' || wanted === 'RuleName';
  return endsStep ? cutShort(last, wanted, stop) : undefined;
}

function problem({ start, end }: Span, message: string, ...fixes: Fix[]): SyntaxProblem {
  return { start, end, message, ...(fixes.length > 0 && { fixes }) };
}

function startsLine(token: Token, last: Token | undefined, text: string): boolean {
  return /[\r\n]/.test(text.slice(last?.end, token.start));
}

/** After half a pattern, the `→` of the next step has been taken for the pattern's. */
function endsAStep(found: Token, last: Token, wanted: string, { text }: Stop): boolean {
  if (found.kind === 'by') return wanted === 'Step' || wanted in BRACKETS;
  return found.kind === '==>' || (found.kind === '->' && text[found.start] === '→' && startsLine(found, last, text));
}

function strayGap(gap: Token, last: Token, { tokens, index }: Stop): SyntaxProblem {
  if (tokens.slice(index).some(({ kind }) => kind === ':'))
    return problem(gap, 'there is no `a ? b : c`; write `if a then b else c`');
  if (last.kind !== 'NAME' || last.end < gap.start) return problem(gap, WHOLE_STEP);
  const edits = [{ start: gap.start, end: gap.end, text: '' }];
  return problem(gap, 'a name cannot have a `?` in it', { title: 'Remove `?`', edits });
}

/** An arrow after a whole term, where no step can start. */
function misplacedArrow(arrow: Token, wanted: string, stop: Stop): SyntaxProblem | undefined {
  const { text, tokens, index } = stop;
  const verb = tokens[0]?.kind;
  const isEquation = arrow.kind === '===';
  const comparison = isEquation ? [writing('==', arrow)] : [];
  if (!takesSteps(verb)) {
    if (verb !== 'def' && verb !== 'macro' && verb !== 'typeof') return undefined;
    return problem(arrow, isEquation ? ONLY_IN_REDUCE : ONLY_IN_QUERIES, ...comparison);
  }
  const answer = tokens.slice(0, index).findIndex(({ kind }) => kind === '==>');
  const [expects, first] = [tokens[answer], tokens[answer + 1]];
  if (expects && wanted === END) {
    const fixes = isEquation || first?.kind === 'stuck' ? comparison : [writing('-->*', expects)];
    return problem(arrow, 'the steps go before `==>`, which ends the statement', ...fixes);
  }
  // The form that the arrow interrupts goes on after it, so the step before is not merely unfinished.
  const isInside = wanted in BRACKETS ? closesLater(stop) : isEquation && !startsLine(arrow, tokens[index - 1], text);
  if (!isInside) return undefined;
  if (isEquation && verb === 'eval') return problem(arrow, ONLY_IN_REDUCE, ...comparison);
  const place = wanted in BRACKETS ? 'inside brackets' : `before this form's \`${wanted}\``;
  return problem(arrow, `a step rewrites the whole term, so ${quote(text, arrow)} cannot be ${place}`, ...comparison);
}

function closesLater({ tokens, index }: Stop): boolean {
  let depth = 0;
  return tokens.slice(index).some(({ kind }) => (depth += Number(OPENING.has(kind)) - Number(kind in BRACKETS)) < 0);
}

/** The step ended too soon. What ended it is often on the next line, so the error goes before that. */
function cutShort(last: Token, wanted: string, stop: Stop): SyntaxProblem {
  const { text, tokens, index } = stop;
  const found = tokens[index];
  const adding = (added: string): Fix => ({
    title: `Add \`${added.trim()}\``,
    edits: [{ start: last.end, end: last.end, text: added }],
  });
  const open = wanted in BRACKETS ? openBrackets(tokens.slice(0, index)) : [];
  const innermost = open.at(-1);
  if (innermost && found) {
    const closers = open.map(({ kind }) => Object.keys(BRACKETS).find((closer) => BRACKETS[closer] === kind));
    const message = `this \`${innermost.kind}\` is not closed before ${quote(text, found)}`;
    return problem(innermost, message, adding(closers.reverse().join('')));
  }
  const message = expected(wanted, stop);
  if (wanted === 'Step') return problem(last, message, adding(' ?'));
  if (wanted !== 'RuleName') return problem(last, message);
  const start = last.start - (/[ \t]/.test(text[last.start - 1] ?? '') ? 1 : 0);
  return problem(last, message, { title: 'Remove `by`', edits: [{ start, end: last.end, text: '' }] });
}

/** The statement was complete before this token. */
function leftOver(found: Token, last: Token, followsStep: boolean, { tokens, index }: Stop): SyntaxProblem | undefined {
  if (last.kind === '?') return problem(last, WHOLE_STEP);
  if (followsStep && tokens[index - 2]?.kind === 'by')
    return problem(found, 'a step names one rule, in one word; a remark goes after `//`');
  if (found.kind !== 'by' || !takesSteps(tokens[0]?.kind)) return undefined;
  return problem(
    found,
    'a rule follows a step, as in `--> t by beta`; a strategy comes first, as in `eval by name: t`',
  );
}
