/** Changes the strategy that a statement runs by. */
import type { Program } from '../../../calculus/program/program';
import { scan } from '../../syntax/scanner';
import type { Fix } from '../../syntax/spans';
import type { Analysis, Statement } from '../../workspace/analysis';

export function changeOfStrategy({ text }: Analysis, { start, end, keyword }: Statement, by: Program['by']): Fix {
  const [, word, old] = scan(text.slice(start, end)).filter(({ kind }) => kind !== 'COMMENT');
  const edit =
    word?.kind === 'by' && old
      ? { start: start + old.start, end: start + old.end, text: by }
      : { start: keyword.end, end: keyword.end, text: ` by ${by}:` };
  return { title: `Reduce by ${by}`, edits: [edit] };
}
