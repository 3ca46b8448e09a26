/** Text to tokens. It can start again at any token; only a `→` and the words of contextual.ts depend on those around. */
import { mayHaveDynamicWords, withDynamicWords } from './contextual';
import type { Span } from './spans';
import { NAME_PATTERN, RESERVED_WORDS, SPELLINGS, STATEMENT_KEYWORDS, STEP_ARROWS, normaliseName } from './spellings';

export interface Token extends Span {
  /** The ASCII spelling of a keyword or symbol, or one of NAME, UPPER, PROMPT, INT, STRING, COMMENT and ERROR. */
  readonly kind: string;
  /** A normalised name, the digits of an integer, the content of a string, or the message of an error. */
  readonly value: string;
}

const KINDS: ReadonlyMap<string, string> = new Map(
  SPELLINGS.flatMap(({ ascii, unicode = ascii, alsoRead = [] }) =>
    [ascii, unicode, ...alsoRead].map((spelling) => [spelling, ascii] as const),
  ),
);

const SYMBOL = new RegExp(
  [...KINDS.keys()]
    .sort((a, b) => b.length - a.length)
    .map((text) => text.replace(/[\\[\]()*+.$|?]/g, '\\$&'))
    .join('|'),
  'y',
);
/** The commonest symbols, which start no other token. */
const SINGLES: ReadonlyMap<string, string> = new Map([...'()[,.;\\'].map((symbol) => [symbol, symbol]));
const SPACE = /\s*/y;
const ASCII_NAME = /\^?[a-zA-Z][\w']*(?![\w']|[^\0-~])/y;
const NAME = new RegExp(`\\^?${NAME_PATTERN}`, 'uy');
const NO_NAME = /[\0-@[-\]_`{-~]/y;
const DIGITS = /\d+/y;
const FRACTION = /\.\d+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const UNDERSCORED = new RegExp(`_+(?:${NAME_PATTERN}|\\d+)|__+`, 'uy');
const LONE_UNDERSCORE = /^_[ .,)\]]/;
const STRING_STOP = /["\\\r\n]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CURLY_QUOTED = /[“”„](?:[^“”"\r\n]*[“”"])?/y;
const SINGLE_QUOTED = /['‘’](?:[^'‘’\r\n]*['‘’])?/y;

const ADVICE: Readonly<Record<string, string>> = {
  '^': 'expected the name of a prompt right after `^`, as in `^tp`',
  '#': 'unexpected `#`; a comment starts with `//`',
  '!': 'unexpected `!`; write `not b` or `a != b`',
  '&': 'unexpected `&`; write `&&`',
  '{': 'unexpected `{`; group with parentheses',
};

const BEFORE_PATTERN: ReadonlySet<string> = new Set(['\\', 'of', '|', 'handle']);
const AFTER_PATTERN: ReadonlySet<string> = new Set(['.', '->', '=>', '==>', ...STEP_ARROWS, ...STATEMENT_KEYWORDS]);

/** Every token of the text, comments and errors included. */
export function scan(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) tokens.push(token);
  const words = mayHaveDynamicWords(text) ? withDynamicWords(tokens) : tokens;
  return text.includes('→') ? withStepArrows(words, text) : words;
}

/** Makes a step of each `→` that ends no pattern. The tokens must not start inside a pattern. */
export function withStepArrows(tokens: readonly Token[], text: string): Token[] {
  const ends = patternEnds(tokens);
  return tokens.map((each) =>
    each.kind === '->' && text[each.start] === '→' && !ends.has(each) ? token('-->', each.start, each.end) : each,
  );
}

/** The tokens that end the pattern of a λ, an arm or a handler. */
export function patternEnds(tokens: readonly Token[]): Set<Token> {
  const ends = new Set<Token>();
  let inPattern = false;
  for (const each of tokens) {
    if (inPattern && AFTER_PATTERN.has(each.kind)) ends.add(each);
    inPattern = BEFORE_PATTERN.has(each.kind) || (inPattern && !AFTER_PATTERN.has(each.kind));
  }
  return ends;
}

/** The first token at or after the offset. A `→` is always `->` here: see `withStepArrows`. */
export function nextToken(text: string, offset: number): Token | undefined {
  const start = matchEnd(SPACE, text, offset);
  if (start >= text.length) return undefined;
  const alone = SINGLES.get(text.charAt(start));
  if (alone) return token(alone, start, start + 1);
  return (
    word(text, start) ??
    comment(text, start) ??
    integer(text, start) ??
    string(text, start) ??
    symbol(text, start) ??
    stray(text, start)
  );
}

export function isUnclosedComment(token: Token, text: string): boolean {
  return token.kind === 'ERROR' && text.startsWith('/*', token.start);
}

/** Where a match at `start` ends; `start` if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function token(kind: string, start: number, end: number, value: string = kind): Token {
  return { kind, start, end, value };
}

function word(text: string, start: number): Token | undefined {
  const asciiEnd = matchEnd(ASCII_NAME, text, start);
  // The pattern of all the world's letters is slow to compile, and most files never need it.
  const isSure = asciiEnd > start || matchEnd(NO_NAME, text, start) > start;
  const end = isSure ? asciiEnd : matchEnd(NAME, text, start);
  if (end === start) return undefined;
  const written = text.slice(start, end);
  const name = asciiEnd > start ? written : normaliseName(written);
  if (RESERVED_WORDS.has(name)) return token(KINDS.get(name) ?? name, start, end);
  if (name.startsWith('^')) return token('PROMPT', start, end, name);
  const isUpper = asciiEnd > start ? name.charAt(0) <= 'Z' : /^[\p{Lu}\p{Lt}]/u.test(name);
  return token(isUpper ? 'UPPER' : 'NAME', start, end, name);
}

function comment(text: string, start: number): Token | undefined {
  if (text.startsWith('//', start)) return token('COMMENT', start, matchEnd(REST_OF_LINE, text, start));
  if (!text.startsWith('/*', start)) return undefined;
  const close = text.indexOf('*/', start + 2);
  return close < 0
    ? token('ERROR', start, text.length, 'this comment is never closed; end it with `*/`')
    : token('COMMENT', start, close + 2);
}

function integer(text: string, start: number): Token | undefined {
  const end = matchEnd(DIGITS, text, start);
  if (end === start) return undefined;
  const fraction = matchEnd(FRACTION, text, end);
  if (fraction > end) return token('ERROR', start, fraction, 'there are no fractions: numbers are integers');
  const suffix = word(text, end);
  if (suffix?.kind === 'NAME' || suffix?.kind === 'UPPER') {
    return token('ERROR', start, suffix.end, 'a number has only digits, and a name cannot start with one');
  }
  return token('INT', start, end, text.slice(start, end));
}

function string(text: string, start: number): Token | undefined {
  if (text[start] !== '"') return undefined;
  let badEscape: string | undefined;
  for (let offset = start + 1; ;) {
    STRING_STOP.lastIndex = offset;
    const stop = STRING_STOP.exec(text)?.index ?? text.length;
    if (text[stop] === '"') {
      return badEscape
        ? token('ERROR', start, stop + 1, `\`${badEscape}\` is not an escape; a string may have ${ESCAPES}`)
        : token('STRING', start, stop + 1, contentOf(text.slice(start, stop + 1)));
    }
    if (text[stop] !== '\\') {
      return token('ERROR', start, stop, 'this string is not closed on its line; end it with `"`');
    }
    offset = matchEnd(ESCAPE, text, stop);
    if (offset === stop) {
      badEscape ??= `\\${characterAt(text, stop + 1)}`;
      offset++;
    }
  }
}

const ESCAPES = '\\" \\\\ \\/ \\b \\f \\n \\r \\t and \\u with four hex digits';

/** Unlike JSON, a string may hold a tab as it is. */
function contentOf(quoted: string): string {
  return quoted.slice(1, -1).replace(new RegExp(ESCAPE, 'g'), (escape) => JSON.parse(`"${escape}"`) as string);
}

function symbol(text: string, start: number): Token | undefined {
  const underscored =
    text[start] === '_' && !LONE_UNDERSCORE.test(text.slice(start, start + 2))
      ? matchEnd(UNDERSCORED, text, start)
      : start;
  if (underscored > start) {
    return token('ERROR', start, underscored, 'a name starts with a letter; write `_` alone for an unused one');
  }
  const end = matchEnd(SYMBOL, text, start);
  const kind = KINDS.get(text.slice(start, end));
  return kind === undefined ? undefined : token(kind, start, end);
}

function stray(text: string, start: number): Token {
  if (text[start] === "'" && startsPrompt(text, start + 1)) return token("'", start, start + 1);
  const quoted = Math.max(matchEnd(CURLY_QUOTED, text, start), matchEnd(SINGLE_QUOTED, text, start));
  if (quoted > start) return token('ERROR', start, quoted, 'a string goes between straight double quotes: "…"');
  const character = characterAt(text, start);
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{M}`]/u.test(character) ? code : `\`${character}\` (${code})`;
  return token('ERROR', start, start + character.length, ADVICE[character] ?? `unexpected character ${shown}`);
}

/** Whether a prompt is next, spaces and comments aside. */
function startsPrompt(text: string, offset: number): boolean {
  let start = matchEnd(SPACE, text, offset);
  for (let skipped; (skipped = comment(text, start));) start = matchEnd(SPACE, text, skipped.end);
  return word(text, start)?.kind === 'PROMPT';
}

function characterAt(text: string, offset: number): string {
  const [character = ''] = text.slice(offset, offset + 2);
  return character;
}
