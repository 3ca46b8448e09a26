/** The colours that need no server, from the language's own scanner. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { isUnclosedComment, nextToken } from '../../language/syntax/scanner';
import { RESERVED_WORDS, STEP_ARROWS } from '../../language/syntax/spellings';

const STYLES: Readonly<Record<string, string>> = {
  COMMENT: 'comment',
  STRING: 'string',
  INT: 'number',
  PROMPT: 'labelName',
  UPPER: 'className',
  true: 'number',
  false: 'number',
  '\\': 'keyword',
  '==>': 'keyword',
};

interface State {
  inComment: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (state.inComment) {
    state.inComment = !(stream.skipTo('*/') && stream.match('*/'));
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  const next = nextToken(stream.string, stream.pos);
  stream.pos = next?.end ?? stream.string.length;
  if (!next) return null;
  state.inComment = isUnclosedComment(next, stream.string);
  if (state.inComment) return 'comment';
  return STYLES[next.kind] ?? (RESERVED_WORDS.has(next.kind) || STEP_ARROWS.has(next.kind) ? 'keyword' : null);
}

const language = StreamLanguage.define<State>({
  name: 'lmu',
  startState: () => ({ inComment: false }),
  token,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '"'], before: ')]⟩,;:.=' },
    wordChars: "^'",
  },
});

/** The classes are those of the stepper's terms. */
const colours = HighlightStyle.define([
  { tag: tags.comment, class: 'token-comment' },
  { tag: tags.string, class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: tags.labelName, class: 'token-prompt' },
  { tag: tags.className, class: 'token-constructor' },
  { tag: tags.keyword, class: 'token-keyword' },
]);

export const lmuLanguage: Extension = [language, syntaxHighlighting(colours)];
