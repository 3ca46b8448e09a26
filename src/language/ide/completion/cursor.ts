/** The tokens around a cursor. */
import type { Analysis, Statement } from '../../workspace/analysis';
import type { Span } from '../../syntax/spans';
import { withDynamicWords } from '../../syntax/contextual';
import { isUnclosedComment, nextToken, withStepArrows } from '../../syntax/scanner';
import type { Token } from '../../syntax/scanner';
import { RESERVED_WORDS } from '../../syntax/spellings';

export interface Cursor {
  readonly analysis: Analysis;
  readonly offset: number;
  /** The latest statement that starts before the word. A word such as `eval` may yet grow into a name. */
  readonly statement: Statement | undefined;
  /** That statement's tokens before the word, without comments. */
  readonly before: readonly Token[];
  /** The part of a word that ends at the cursor, which may be empty. */
  readonly word: Span;
  readonly typed: string;
  /** The comment or string that the cursor is in. */
  readonly quoted: Token | undefined;
}

export function cursorAt(analysis: Analysis, offset: number): Cursor {
  const { text, statements } = analysis;
  const statement = statements.findLast(({ keyword }) => keyword.end < offset);
  const before: Token[] = [];
  let last: Token | undefined;
  let token = nextToken(text, statement?.start ?? 0);
  for (; token && token.start < offset; token = nextToken(text, token.end)) {
    last = token;
    if (token.kind !== 'COMMENT') before.push(token);
  }
  const touched = last && offset <= last.end ? last : undefined;
  const inWord = touched && isWord(touched, text);
  if (inWord) before.pop();
  const word = { start: inWord ? touched.start : offset, end: offset };
  const quoted = touched && encloses(touched, text, offset) ? touched : undefined;
  const typed = text.slice(word.start, offset);
  return { analysis, offset, statement, before: withStepArrows(withDynamicWords(before), text), word, typed, quoted };
}

function isWord({ kind, start }: Token, text: string): boolean {
  if (kind === 'NAME' || kind === 'UPPER' || kind === 'PROMPT') return true;
  return (
    (RESERVED_WORDS.has(kind) || kind === 'ERROR' || kind === 'INT' || kind === '_') && /[\w^]/.test(text[start] ?? '')
  );
}

function encloses(token: Token, text: string, offset: number): boolean {
  const { kind, start, end } = token;
  if (kind === 'STRING') return offset < end;
  if (kind === 'COMMENT') return offset < end || text.startsWith('//', start);
  return isUnclosedComment(token, text) || (kind === 'ERROR' && text[start] === '"');
}
