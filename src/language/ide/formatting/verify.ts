/** The safety net: new text is used only if it scans to the words that it was made from. */
import type { Edit, Span } from '../../syntax/spans';
import type { SyntaxProblem } from '../../syntax/messages';
import { scan } from '../../syntax/scanner';
import type { Word } from './words';

/** The new text and the small edits that make it, or why the text must stay as it is. */
export type Rewritten =
  { readonly text: string; readonly edits: readonly Edit[] } | { readonly problems: readonly SyntaxProblem[] };

const CHANGED = 'rewriting would change the program here, so it is left as it is; this is a fault in lmu';

/** The words have their places in `before`, and their spellings in `after`. */
export function verified(before: string, words: readonly Word[], after: string): Rewritten {
  const tokens = scan(after);
  const edits: Edit[] = [];
  const replace = (start: number, end: number, text: string): void => {
    if (before.slice(start, end) !== text) edits.push({ start, end, text });
  };
  const refused = ({ start, end }: Span): Rewritten => ({ problems: [{ start, end, message: CHANGED }] });
  let [oldEnd, newEnd] = [0, 0];
  for (const [index, word] of words.entries()) {
    const token = tokens[index];
    if (token?.kind !== word.kind || token.value !== word.value) return refused(word);
    if (after.slice(token.start, token.end) !== word.text) return refused(word);
    replace(oldEnd, word.start, after.slice(newEnd, token.start));
    replace(word.start, word.end, word.text);
    [oldEnd, newEnd] = [word.end, token.end];
  }
  if (tokens.length > words.length) return refused({ start: oldEnd, end: oldEnd });
  replace(oldEnd, before.length, after.slice(newEnd));
  return { text: after, edits };
}
