/** Markdown in which a user's text stays text. */
import { count } from '../../calculus/program/budget';
import type { Answer } from '../../calculus/program/results';
import { readableAnswer, shorten } from './answer';

const SHOWN_OUTPUT = { lines: 200, characters: 20_000 };

export function codeBlock(text: string, language = 'lmu'): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function plain(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-!|&~:=$@]/g, '\\$&');
}

/** A documentation comment keeps its `code`, its indented examples and its paragraphs. All else is literal. */
export function prose(text: string): string {
  return paragraphs(
    ...text.split(/\r?\n\s*\n/).map((paragraph) => {
      const lines = paragraph.split(/\r\n?|\n/);
      if (lines.every((line) => line.startsWith('    ')))
        return codeBlock(lines.map((line) => line.slice(4)).join('\n'));
      const parts = lines
        .map((line) => line.trim())
        .join(' ')
        .split(/(`[^`]+`)/);
      return parts.map((part, index) => (index % 2 === 1 ? part : plain(part))).join('');
    }),
  );
}

/** What this file's Markdown says, as plain text. */
export function withoutMarkup(markdown: string): string {
  const parts = /^(`{3,})\w*\n([^]*?)\n\1$|\\([!-/:-@[-`{-~])|`[^`\n]+`|^---\n\n/gm;
  return markdown.replace(
    parts,
    (whole: string, _fence?: string, code?: string, escaped?: string) =>
      code ?? escaped ?? (whole.startsWith('`') ? whole : ''),
  );
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function commandUri(command: string, argument: object): string {
  const query = encodeURIComponent(JSON.stringify([argument]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `command:${command}?${query}`;
}

export function commandLink(title: string, command: string, argument: object): string {
  return `[${title}](${commandUri(command, argument)})`;
}

/** The whole answer, and what was printed. */
export function answerDetails(answer: Answer): string {
  return paragraphs(answerAlone(answer), outputOf(answer));
}

export function answerAlone(answer: Answer): string {
  return paragraphs(
    codeBlock(readableAnswer(answer), answer.status === 'value' ? 'lmu' : 'text'),
    answer.mismatch && codeBlock(answer.mismatch, 'text'),
    answer.note && codeBlock(answer.note, 'text'),
  );
}

export function outputOf({ output }: Answer): string {
  const hidden = output.length - SHOWN_OUTPUT.lines;
  const shown = shorten(output.slice(0, SHOWN_OUTPUT.lines).join('\n'), SHOWN_OUTPUT.characters);
  return paragraphs(
    output.length > 0 && `Output:\n${codeBlock(shown, 'text')}`,
    hidden > 0 && `… and ${count(hidden, 'more line')}, which Run shows.`,
  );
}
