/** Decorations that are replaced as a whole, and that move with the text until then. */
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view';
import { contextOf } from './context';

export interface Marks {
  readonly extension: Extension;
  readonly set: (view: EditorView, marks: DecorationSet) => void;
}

export function defineMarks(): Marks {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { changes, effects }) => effects.findLast((each) => each.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { extension, set: (view, marks) => view.dispatch({ effects: replace.of(marks) }) };
}

/** After a pause this long in the server's reports, the answers have had their turn. */
const SETTLE_MILLISECONDS = 40;

/** Marks that are asked for again whenever the server has looked at the text anew. */
export function serverMarks(fetch: (view: EditorView) => Promise<DecorationSet | undefined>): Extension {
  const { extension, set } = defineMarks();
  const plugin = ViewPlugin.define((view) => {
    const { connection, uri } = contextOf(view);
    let timer: number | undefined;
    const refresh = (): void => void fetch(view).then((marks) => marks && set(view, marks));
    const stop = connection.on('textDocument/publishDiagnostics', (report) => {
      if (report.uri !== uri) return;
      clearTimeout(timer);
      timer = window.setTimeout(refresh, SETTLE_MILLISECONDS);
    });
    return {
      destroy(): void {
        clearTimeout(timer);
        stop();
      },
    };
  });
  return [extension, plugin];
}
