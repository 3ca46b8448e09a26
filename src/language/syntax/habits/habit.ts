/** A habit is a way of writing from another language, with the edits that say the same in lmu. */
import type { Edit, Span } from '../spans';
import type { Source } from './source';

export interface Found extends Span {
  /** Without one, the parser's own message and place are kept. */
  readonly message?: string;
  /** None if the right text is not known. */
  readonly edits: readonly Edit[];
  /** A `guess` is believed only if the result parses. An `extra` is mended along with others, and never reported. */
  readonly weight?: 'guess' | 'extra';
}

/** Looks at one token. */
export type Habit = (source: Source, at: number) => Found | undefined;

/** Looks at the whole text. */
export type Pass = (source: Source) => Found[];

/** At each token, the first of the habits that is there. */
export function atEachToken(...habits: Habit[]): Pass {
  return (source) =>
    source.tokens.flatMap((_, at) => {
      for (const habit of habits) {
        const found = habit(source, at);
        if (found) return found;
      }
      return [];
    });
}
