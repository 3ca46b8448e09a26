/** Respells symbols and prompts in ASCII, or in the notation of the papers. */
import { spellName } from '../../../calculus/printing/words';
import type { Notation } from '../../../calculus/program/results';
import { HAT, SPELLINGS, STEP_ARROWS } from '../../syntax/spellings';
import { MU_BINDERS, runTogether } from './spacing';
import { LINE_BREAK, isRuleName } from './words';
import type { Word } from './words';

/** `∗` and `−` are read for the sake of pasted text, but are too like `*` and `-` to be written. */
const UNICODE: ReadonlyMap<string, string> = new Map(
  SPELLINGS.flatMap(({ ascii, unicode }) =>
    unicode === undefined ? [] : [[ascii, ascii === '*' || ascii === '-' ? ascii : unicode] as const],
  ),
);

const LAST_LETTER = /\P{M}\p{M}*$/u;

/** Only a space that the new spelling needs, or that the old one needed, comes or goes. */
export function respell(words: readonly Word[], notation: Notation): Word[] {
  const respelled: Word[] = [];
  for (const [index, word] of words.entries()) {
    const text = spelling(word, notation);
    const previous = respelled.at(-1);
    let { gap } = word;
    if (previous) {
      const changed = previous.text !== words[index - 1]?.text;
      const binds = MU_BINDERS.has(previous.kind) && !isRuleName(previous);
      if (changed && binds && word.kind !== 'COMMENT' && !LINE_BREAK.test(gap)) {
        gap = notation === 'ascii' ? gap || ' ' : '';
      }
      if (gap === '' && runTogether(previous.text, text)) gap = ' ';
    }
    respelled.push({ ...word, text, gap });
  }
  return respelled;
}

function spelling({ kind, text }: Word, notation: Notation): string {
  if (kind === 'PROMPT') return notation === 'ascii' ? withCaret(text) : withHat(text);
  const unicode = UNICODE.get(kind);
  if (unicode === undefined) return text;
  const isAscii = /^[ -~]+$/.test(text);
  if (notation === 'ascii') return isAscii ? text : kind;
  // Papers tell `↦` from `→`, so the author's choice stays.
  return STEP_ARROWS.has(kind) && !isAscii ? text : unicode;
}

function withCaret(prompt: string): string {
  if (prompt.startsWith('^')) return prompt;
  const bare = (letter: string): string => letter.normalize('NFD').slice(0, -HAT.length).normalize('NFC');
  return `^${prompt.replace(LAST_LETTER, bare)}`;
}

/** The caret stays unless the hat gives back the very same letters. */
function withHat(prompt: string): string {
  const hatted = spellName(prompt, 'unicode');
  return withCaret(hatted) === prompt ? hatted : prompt;
}
