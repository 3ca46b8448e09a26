/** A trace as a derivation: a statement with its steps, which can stand in the file that was traced. */
import { capabilitiesOf } from '../../../calculus/program/capabilities';
import type { Program, WrittenStep } from '../../../calculus/program/program';
import type { Level, Notation, Printed, Trace, TraceOptions, TraceStep } from '../../../calculus/program/results';
import { oneLine } from '../answer';

export const ARROWS: Readonly<Record<Notation, Readonly<Record<WrittenStep['relation'], string>>>> = {
  ascii: { step: '-->', steps: '-->*', equal: '===' },
  unicode: { step: '⟶', steps: '↠', equal: '≡' },
};

/** What `by` can take: one name or one operator. */
const RULE_NAME = /^(?:\p{L}[\p{L}\p{M}\p{N}_']*|[-+*/%<>=!:;&|$]+)$/u;
const NOTE_CHARACTERS = 200;

type Kind = Pick<Program, 'verb' | 'by'>;

/** What follows a statement's first term. */
export interface Chain {
  /** Each as in `--> 3 by +`. */
  readonly steps: readonly string[];
  /** What follows `==>`. An answer need not read back as itself, as with a fresh prompt, so try it before use. */
  readonly ending?: string;
  /** Why the steps stop before the run does. */
  readonly stopped?: string;
}

/** Why a statement's steps at this level make no derivation, if they do not. */
export function whyNoDerivation(kind: Kind, level: Level): string | undefined {
  if (capabilitiesOf(kind).levels.length === 0) return `a ${kind.verb} takes no steps`;
  if (kind.by === 'cps') return 'the steps of `reduce by cps` are those of its image, not of the term';
  if (level === 'machine' || level === 'cek')
    return 'the states of the machine are not terms; choose outline, source or core';
  return undefined;
}

/** Whole steps, each on one line. */
export function derivationOptions(level: Level, notation: Notation): TraceOptions {
  return { level, notation, width: Infinity };
}

/** From a trace made with `derivationOptions`. */
export function chainOf({ steps, answer }: Trace, notation: Notation): Chain {
  const cut = steps.findIndex(({ step, term }) => step > 0 && isCutShort(term));
  const written = steps.slice(1, cut < 0 ? undefined : cut).map((step) => stepText(step, notation));
  if (cut >= 0) return { steps: written, stopped: 'the next term is too long to print' };
  if (answer.status === 'limit') return { steps: written, stopped: answer.message };
  return { steps: written, ending: answer.status === 'stuck' ? 'stuck' : answer.value };
}

/** The statement up to its first step, unless its term is too long to print. */
export function headOf({ verb, by }: Kind, { steps: [first] }: Trace): string | undefined {
  if (!first || isCutShort(first.term)) return undefined;
  return `${verb} ${by === 'value' ? '' : `by ${by}: `}${first.term.text}`;
}

/** The text that goes after the head. */
export function chainText({ steps, ending, stopped }: Chain): string {
  if (steps.length === 0 && ending !== undefined) return ` ==> ${ending}`;
  const lines = [
    ...steps,
    ...(ending === undefined ? [] : [`==> ${ending}`]),
    ...(stopped === undefined ? [] : [`// ${stoppedNote(stopped)}`]),
  ];
  return lines.map((line) => `\n  ${line}`).join('');
}

export function stoppedNote(stopped: string): string {
  return `the steps stop here: ${oneLine(stopped, NOTE_CHARACTERS)}`;
}

/** The whole statement, with the ending untried. */
export function derivationText(kind: Kind, trace: Trace, notation: Notation): string | undefined {
  const head = headOf(kind, trace);
  return head && head + chainText(chainOf(trace, notation));
}

function stepText({ rule, source, term }: TraceStep, notation: Notation): string {
  if (source && source.steps !== 1) return `${ARROWS[notation].steps} ${term.text}`;
  return `${ARROWS[notation].step} ${term.text}${RULE_NAME.test(rule) ? ` by ${rule}` : ''}`;
}

/** A `…` in a string is the program's own. */
function isCutShort({ text, tokens }: Printed): boolean {
  return [...text.matchAll(/…/g)].some(
    ({ index }) => !tokens.some(({ start, end, role }) => role === 'string' && start <= index && index < end),
  );
}
