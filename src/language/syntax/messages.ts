/** Words a parser error from what was wanted and the tokens around it. */
import type { Fix, Span } from './spans';
import type { Token } from './scanner';
import { BRACKETS, OPENING, RESERVED_WORDS, STEP_ARROWS } from './spellings';

export interface SyntaxProblem extends Span {
  readonly message: string;
  readonly fixes?: readonly Fix[];
  /** The text ended too soon. */
  readonly unfinished?: boolean;
  /** Nothing but the first token fits. */
  readonly immediate?: boolean;
}

/** Where the parser stopped: at `tokens[index]`, or at the end. */
export interface Stop {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly index: number;
}

/** What the parser wanted, when the statement was complete before the text ended. */
export const END = 'END';

const A_PATTERN = 'a pattern';

/** By the name of a terminal or a rule. */
const WANTED: Readonly<Record<string, string>> = {
  NAME: 'a name that starts with a small letter',
  UPPER: 'a name that starts with a capital',
  PROMPT: 'a prompt such as ^p',
  INT: 'an integer',
  STRING: 'a path in double quotes',
  TopLevelBinder: 'a name',
  FreeItem: 'a variable or a co-variable such as [k]',
  Expected: 'an answer or `stuck`',
  Step: 'a term or `?`',
  RuleName: 'the name of a rule, such as `beta` or `+`,',
  Operand: 'a term',
  Lambda: 'a parameter',
  Split: 'a segment variable and then a name, as in \\<D, x>,',
  Mu: 'a co-variable such as k, or a prompt such as ^p,',
  Command: 'a command such as [k] t',
  PatternPart: A_PATTERN,
  PatternAtom: A_PATTERN,
};

const WANTS_NAME = new Set(['NAME', 'TopLevelBinder', 'FreeItem', 'Lambda', 'Mu', 'PatternPart', 'PatternAtom']);
const PARTNERS: Readonly<Record<string, string>> = { then: 'if', else: 'if', of: 'case', handle: 'try', in: 'let' };
const NEVER_AN_ARGUMENT = new Set(['let', 'if', 'case', 'try', 'alloc', 'dlet', 'dlet_r']);
const STARTS_PHRASE = new Set([
  '\\',
  '[',
  'mu',
  'mu_0',
  'mu_r',
  'def',
  'macro',
  'data',
  'let',
  'if',
  'case',
  'handle',
  'alloc',
  'dlet',
  'dlet_r',
  'by',
]);
const QUOTED_TOKENS = 6;
const QUOTED_LENGTH = 40;

export function explain(wanted: string, stop: Stop): SyntaxProblem {
  const { tokens, index } = stop;
  const found = tokens[index];
  const unclosed = !found && BRACKETS[wanted] ? openBrackets(tokens).at(-1) : undefined;
  const { start, end } = unclosed ?? found ?? tokens.at(-1) ?? { start: 0, end: 0 };
  const message = unclosed
    ? `this \`${unclosed.kind}\` is never closed`
    : ((found && misplaced(found, wanted, stop)) ?? expected(wanted, stop));
  return { start, end, message, unfinished: !found, immediate: index === 1 };
}

export function expected(wanted: string, stop: Stop): string {
  return `expected ${describe(wanted, stop)}${after(stop)}`;
}

export function reservedWord(word: string): string {
  return `\`${word}\` is a reserved word, so it cannot be a name`;
}

/** The message when the token found says more than the one wanted. */
function misplaced(found: Token, wanted: string, stop: Stop): string | undefined {
  const { kind } = found;
  const shown = quote(stop.text, found);
  const written = stop.text.slice(found.start, found.end);
  if (RESERVED_WORDS.has(written) && standsForName(wanted, stop)) return reservedWord(written);
  if (kind === ']_0' && wanted === ']') return 'only a prompt can capture, as in `[^p]_0 D. t`';
  if (wanted !== END && !BRACKETS[wanted]) return undefined;
  if (NEVER_AN_ARGUMENT.has(kind)) return `as an argument, ${shown} needs parentheses around it`;
  if (kind === '=') return 'unexpected `=`; compare with `==`, or start a definition with `def`';
  if (wanted !== END) return `expected \`${wanted}\` to close \`${BRACKETS[wanted]}\`, but found ${shown}`;
  if (BRACKETS[kind]) return `this ${shown} closes nothing`;
  if (PARTNERS[kind]) return `this ${shown} has no \`${PARTNERS[kind]}\` before it`;
  if (kind === '==>') return 'only `eval`, `reduce` and `typeof` take an expected answer, and only one';
  if (kind === ',') return 'unexpected `,`; a tuple needs parentheses around it';
  return `unexpected ${shown}${after(stop)}`;
}

function standsForName(wanted: string, { tokens, index }: Stop): boolean {
  if (WANTS_NAME.has(wanted) || (wanted === 'Command' && tokens[index - 1]?.kind === '[')) return true;
  // Among parameters: `def f in x = …`.
  const next = tokens.find(({ kind }, position) => position > index && kind !== 'NAME');
  return (wanted === '=' || wanted === '.') && next?.kind === wanted;
}

function describe(wanted: string, { tokens, index }: Stop): string {
  if (wanted === 'Command' && tokens[index - 2]?.kind === '[' && tokens[index - 1]?.kind === 'PROMPT') {
    return '`]` or `]_0`';
  }
  if (wanted === 'Command' && tokens[index - 1]?.kind === '[') {
    return 'a co-variable, a prompt, a segment variable or `*`';
  }
  return WANTED[wanted] ?? `\`${wanted}\``;
}

/** Quotes the phrase before the stop if it is short, and otherwise its last token. */
function after({ text, tokens, index }: Stop): string {
  const recent = tokens.slice(Math.max(0, index - QUOTED_TOKENS), index);
  const last = recent.at(-1);
  if (!last) return '';
  const step = recent.slice(recent.findLastIndex(({ kind }) => STEP_ARROWS.has(kind)) + 1);
  const first = step.findLast(({ kind }) => STARTS_PHRASE.has(kind)) ?? last;
  const short = last.end - first.start <= QUOTED_LENGTH;
  return ` after ${quote(text, { start: short ? first.start : last.start, end: last.end })}`;
}

export function quote(text: string, { start, end }: Span): string {
  const characters = [...text.slice(start, Math.min(end, start + 4 * QUOTED_LENGTH)).replace(/\s+/g, ' ')];
  return `\`${characters.slice(0, QUOTED_LENGTH).join('')}${characters.length > QUOTED_LENGTH ? '…' : ''}\``;
}

/** The outermost first. */
export function openBrackets(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (OPENING.has(token.kind)) open.push(token);
    else if (BRACKETS[token.kind]) open.pop();
  }
  return open;
}
