import { DecorationRangeBehavior, MarkdownString, Range, ThemeColor, window } from 'vscode';
import type { DecorationOptions, TextDocument, TextEditor } from 'vscode';
import type { InlineAnswer } from '../../server/protocol';
import { byLastLine, type ShownAnswer } from './shown-answers';

/** From the calmest to the most urgent: a line with several answers takes the look of its most urgent one. */
const LOOKS = [
  { name: 'value', color: 'lmu.valueForeground', fontStyle: 'normal' },
  { name: 'expectedStuck', color: 'lmu.expectedStuckForeground', fontStyle: 'italic' },
  { name: 'limit', color: 'lmu.limitForeground', fontStyle: 'italic' },
  { name: 'stuck', color: 'lmu.stuckForeground', fontStyle: 'italic' },
  { name: 'wrong', color: 'lmu.stuckForeground', fontStyle: 'normal' },
] as const;

/** Sets an answer apart from the program's own text, where comments are often green too. */
const BACKGROUND = new ThemeColor('lmu.answerBackground');

function lookOf({ status, holds }: InlineAnswer): (typeof LOOKS)[number]['name'] {
  if (status === 'value' && holds === false) return 'wrong';
  if (status === 'stuck' && holds) return 'expectedStuck';
  return status;
}

/** Draws answers at the ends of lines. */
export class Decorations {
  private readonly types = LOOKS.map(({ color, fontStyle }) =>
    window.createTextEditorDecorationType({
      after: { color: new ThemeColor(color), backgroundColor: BACKGROUND, fontStyle, margin: '0 0 0 2ch' },
      rangeBehavior: DecorationRangeBehavior.ClosedOpen,
    }),
  );

  draw(editor: TextEditor, answers: readonly ShownAnswer[]): void {
    const drawn = this.types.map((): DecorationOptions[] => []);
    for (const [line, group] of byLastLine(answers)) {
      if (line >= editor.document.lineCount) continue;
      const looks = new Set(group.map(lookOf));
      drawn[LOOKS.findLastIndex(({ name }) => looks.has(name))]?.push(decoration(editor.document, line, group));
    }
    this.types.forEach((type, index) => editor.setDecorations(type, drawn[index] ?? []));
  }

  dispose(): void {
    for (const type of this.types) type.dispose();
  }
}

function decoration(document: TextDocument, line: number, answers: readonly ShownAnswer[]): DecorationOptions {
  const { end } = document.lineAt(line).range;
  const label = answers.map((answer) => answer.label).join('   ');
  return {
    range: new Range(end, end),
    // CSS would collapse a run of ordinary spaces, and so misreport a string.
    renderOptions: { after: { contentText: label.replace(/ (?= )/g, '\u00a0') } },
    // Untrusted, as a MarkdownString is by default: it holds the program's own output.
    hoverMessage: answers.map(({ details, step }) =>
      Object.assign(new MarkdownString(details), { supportHtml: step === true }),
    ),
  };
}
