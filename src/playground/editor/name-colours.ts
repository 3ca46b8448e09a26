/** The colours that depend on what a name means. */
import type { Extension } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { SemanticTokens } from 'vscode-languageserver';
import { offsetIn } from '../connection/positions';
import { askAbout, contextOf } from './context';
import { serverMarks } from './marks';

/** By the server's type of token. */
const MARKS = new Map(
  Object.entries({
    function: 'function',
    macro: 'keyword',
    type: 'constructor',
    enumMember: 'constructor',
    covariable: 'coVariable',
    segment: 'coVariable',
    prompt: 'prompt',
  }).map(([type, token]) => [type, Decoration.mark({ class: `meaning token-${token}` })]),
);

const NUMBERS_PER_TOKEN = 5;

export const nameColours: Extension = serverMarks(async (view) => {
  const tokens = await askAbout<SemanticTokens>(view, 'textDocument/semanticTokens/full');
  if (!tokens) return undefined;
  const types = contextOf(view).connection.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes;
  const marks = [];
  for (let at = 0, line = 0, character = 0; at < tokens.data.length; at += NUMBERS_PER_TOKEN) {
    const [down = 0, right = 0, length = 0, type = 0] = tokens.data.slice(at, at + NUMBERS_PER_TOKEN);
    [line, character] = [line + down, down > 0 ? right : character + right];
    const from = offsetIn(view.state.doc, { line, character });
    const mark = MARKS.get(types?.[type] ?? '');
    if (mark && length > 0) marks.push(mark.range(from, from + length));
  }
  return Decoration.set(marks, true);
});
