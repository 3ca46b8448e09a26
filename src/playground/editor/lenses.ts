/** Run, Trace and Graph above each statement. */
import type { Extension } from '@codemirror/state';
import { Decoration, type EditorView, WidgetType } from '@codemirror/view';
import type { CodeLens } from 'vscode-languageserver';
import { CLIENT_COMMANDS, type TraceParams } from '../../server/protocol';
import { offsetIn, rangeIn } from '../connection/positions';
import { askAbout, button, contextOf } from './context';
import { serverMarks } from './marks';

interface Lens {
  readonly title: string;
  readonly command: string;
  /** Where its statement starts in the line. The line itself may have moved by the time of a click. */
  readonly column: number;
}

class LensWidget extends WidgetType {
  constructor(private readonly lenses: readonly Lens[]) {
    super();
  }

  override eq(other: LensWidget): boolean {
    return JSON.stringify(other.lenses) === JSON.stringify(this.lenses);
  }

  toDOM(view: EditorView): HTMLElement {
    const row = document.createElement('div');
    row.className = 'lenses';
    // The editor would take this for the statement's first word, and a tap would open its hover too.
    row.onmousemove = (event): void => event.stopPropagation();
    for (const { title, command, column } of this.lenses) {
      const lens = button(title, () => {
        const { uri, execute } = contextOf(view);
        const { from, to } = view.state.doc.lineAt(view.posAtDOM(row));
        const at = Math.min(from + column, to);
        execute(command, { uri, range: rangeIn(view.state.doc, { from: at, to: at }) } satisfies TraceParams);
      });
      // Each has a key of its own, and Tab should not have to pass them all.
      lens.tabIndex = -1;
      row.append(lens);
    }
    return row;
  }
}

export const lenses: Extension = serverMarks(async (view) => {
  const found = await askAbout<CodeLens[]>(view, 'textDocument/codeLens');
  if (!found) return undefined;
  const rows = new Map<number, Lens[]>();
  for (const { range, command } of found) {
    // Run all is in the page's header.
    if (!command || command.command === CLIENT_COMMANDS.runAll) continue;
    const { line, character: column } = range.start;
    rows.set(line, [...(rows.get(line) ?? []), { title: command.title, command: command.command, column }]);
  }
  const widgets = [...rows].map(([line, row]) =>
    Decoration.widget({ widget: new LensWidget(row), block: true, side: -1 }).range(
      offsetIn(view.state.doc, { line, character: 0 }),
    ),
  );
  return Decoration.set(widgets, true);
});
