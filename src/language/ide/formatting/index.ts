/** The formatter and the converter between notations. Both leave every token's meaning and every comment as it is. */
import type { Notation } from '../../../calculus/program/results';
import { layOut } from './layout';
import { respell } from './notation';
import { type Rewritten, verified } from './verify';
import { LINE_BREAK, readWords } from './words';
import type { Word } from './words';

const BYTE_ORDER_MARK = '\ufeff';

/** Without a notation, each token keeps its spelling. */
export function format(text: string, notation?: Notation): Rewritten {
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return rewrite(text, notation, (words) => mark + layOut(words, newlineOf(text, words)));
}

/** Changes the notation, and keeps the layout. */
export function convert(text: string, notation: Notation): Rewritten {
  const rest = (words: readonly Word[]): string => text.slice(words.at(-1)?.end ?? 0);
  return rewrite(text, notation, (words) => words.map((word) => word.gap + word.text).join('') + rest(words));
}

function rewrite(text: string, notation: Notation | undefined, print: (words: readonly Word[]) => string): Rewritten {
  const { words, problems } = readWords(text);
  if (problems.length > 0) return { problems };
  const spelled = notation ? respell(words, notation) : words;
  return verified(text, spelled, print(spelled));
}

/** That of the first line, looking inside comments only as a last resort. */
function newlineOf(text: string, words: readonly Word[]): string {
  const between = words.find(({ gap }) => LINE_BREAK.test(gap))?.gap ?? text.slice(words.at(-1)?.end ?? 0);
  return (LINE_BREAK.exec(between) ?? LINE_BREAK.exec(text))?.[0] ?? '\n';
}
