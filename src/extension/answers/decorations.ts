import { DecorationRangeBehavior, MarkdownString, Range, ThemeColor, window } from 'vscode';
import type { DecorationOptions, TextDocument, TextEditor } from 'vscode';
import { byLastLine, drawnAs, type Look, LOOKS, type ShownAnswer } from '../../client/shown-answers';

const STYLES: Readonly<Record<Look, { readonly color: string; readonly fontStyle: string }>> = {
  value: { color: 'lmu.valueForeground', fontStyle: 'normal' },
  expectedStuck: { color: 'lmu.expectedStuckForeground', fontStyle: 'italic' },
  limit: { color: 'lmu.limitForeground', fontStyle: 'italic' },
  stuck: { color: 'lmu.stuckForeground', fontStyle: 'italic' },
  wrong: { color: 'lmu.stuckForeground', fontStyle: 'normal' },
};

/** Sets an answer apart from the program's own text, where comments are often green too. */
const BACKGROUND = new ThemeColor('lmu.answerBackground');

/** Draws answers at the ends of lines. */
export class Decorations {
  private readonly types = LOOKS.map((look) => STYLES[look]).map(({ color, fontStyle }) =>
    window.createTextEditorDecorationType({
      after: { color: new ThemeColor(color), backgroundColor: BACKGROUND, fontStyle, margin: '0 0 0 2ch' },
      rangeBehavior: DecorationRangeBehavior.ClosedOpen,
    }),
  );

  draw(editor: TextEditor, answers: readonly ShownAnswer[]): void {
    const drawn = this.types.map((): DecorationOptions[] => []);
    for (const [line, group] of byLastLine(answers)) {
      if (line >= editor.document.lineCount) continue;
      drawn[LOOKS.indexOf(drawnAs(group).look)]?.push(decoration(editor.document, line, group));
    }
    this.types.forEach((type, index) => editor.setDecorations(type, drawn[index] ?? []));
  }

  dispose(): void {
    for (const type of this.types) type.dispose();
  }
}

function decoration(document: TextDocument, line: number, answers: readonly ShownAnswer[]): DecorationOptions {
  const { end } = document.lineAt(line).range;
  const { label } = drawnAs(answers);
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
