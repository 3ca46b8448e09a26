/** Chooses the white space between words. The author's line breaks stay, except around a step's `by`. */
import { isQuery } from '../../generated/ast';
import { STEP_ARROWS } from '../../syntax/spellings';
import { Indentation } from './indentation';
import { spaceBetween } from './spacing';
import { LINE_BREAK, isRuleName, startsStatement } from './words';
import type { Word } from './words';

const WIDTH = 120;

/** Words with no line break in the white space between them. */
interface Line {
  readonly words: Word[];
  readonly afterBlank: boolean;
}

export function layOut(words: readonly Word[], newline: string): string {
  const indentation = new Indentation();
  const output: string[] = [];
  let lastMargin = 0;
  const write = ({ words, afterBlank }: Line, margin: number): void => {
    if (afterBlank && output.length > 0) output.push(newline);
    output.push(' '.repeat(margin), joined(words), newline);
    lastMargin = margin;
  };
  // Lines of comments wait for the code below them, which gives their margin.
  let comments: Line[] = [];
  const writeComments = (margin: number): void => {
    for (const line of comments) write(line, margin === 0 && trailsStatement(line) ? lastMargin : margin);
    comments = [];
  };

  for (const line of linesOf(words)) {
    const first = line.words.find(isCode);
    if (!first) {
      comments.push(line);
      continue;
    }
    writeComments(indentation.marginsFor(first).comment);
    for (const part of brokenIfLong(line, indentation.marginsFor(first).code)) {
      part.words.filter(isCode).forEach((word, index) => {
        const margin = index === 0 ? indentation.marginsFor(word).code : undefined;
        if (margin !== undefined) write(part, margin);
        indentation.pass(word, margin);
      });
    }
  }
  writeComments(0);
  return output.join('');
}

function isCode({ kind }: Word): boolean {
  return kind !== 'COMMENT';
}

/** Such as the last arm of a `case`, commented out. */
function trailsStatement({ words: [first], afterBlank }: Line): boolean {
  return !afterBlank && /[ \t]/.test(first?.gap.at(-1) ?? '');
}

/** The author's lines, and a new one for each statement and each step. */
function linesOf(words: readonly Word[]): Line[] {
  const lines: Line[] = [];
  let hasCode = false;
  for (const [index, word] of words.entries()) {
    const breaks =
      endsStep(word) && words[index - 1]?.kind !== 'COMMENT' ? 0 : word.gap.split(LINE_BREAK, 3).length - 1;
    if (lines.length === 0 || breaks > 0 || (hasCode && (startsStatement(word) || startsStep(word)))) {
      lines.push({ words: [], afterBlank: breaks > 1 });
      hasCode = false;
    }
    lines.at(-1)?.words.push(word);
    hasCode ||= isCode(word);
  }
  return lines;
}

/** The answer of a derivation is laid out as one more step. An equation by itself may stay on one line. */
function startsStep({ kind, node }: Word): boolean {
  const query = node?.$container;
  if (kind === '===' && isQuery(query) && query.steps.length === 1 && !query.expected) return false;
  return STEP_ARROWS.has(kind) || (kind === '==>' && isQuery(node) && node.steps.length > 0);
}

function endsStep(word: Word): boolean {
  return isRuleName(word) || (word.kind === 'by' && word.node?.$type === 'Step');
}

/** An expected answer moves to a line of its own. No other place is always a good one for a break. */
function brokenIfLong(line: Line, margin: number): Line[] {
  const code = line.words.filter(isCode);
  if (code.findIndex(({ kind }) => kind === '==>') < 1 || margin + widthOf(joined(code)) <= WIDTH) return [line];
  const arrow = line.words.findIndex(({ kind }) => kind === '==>');
  return [
    { ...line, words: line.words.slice(0, arrow) },
    { words: line.words.slice(arrow), afterBlank: false },
  ];
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length;
}

function joined(words: readonly Word[]): string {
  const spaced = words.map((word, index) => {
    const previous = words[index - 1];
    return previous ? spaceBetween(previous, word) + word.text : word.text;
  });
  return spaced.join('');
}
