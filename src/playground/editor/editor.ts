/** The editor of one file: CodeMirror, with all that the server offers. */
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyField, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { findReferencesKeymap, formatKeymap, hoverTooltips } from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, Prec } from '@codemirror/state';
import { activateHover, closeHoverTooltips, Decoration, EditorView, type KeyBinding, keymap } from '@codemirror/view';
import { drawSelection, highlightSpecialChars, lineNumbers, tooltips, type ViewUpdate } from '@codemirror/view';
import type { Range } from '../../client/link';
import { CLIENT_COMMANDS } from '../../server/protocol';
import { offsetsIn } from '../connection/positions';
import { inlineAnswers } from './answers';
import { completion } from './completion';
import { contextOf, type EditorContext, editorContext } from './context';
import { cursorActions } from './cursor-bar';
import { diagnostics } from './diagnostics';
import { lmuLanguage } from './language';
import { lenses } from './lenses';
import { defineMarks } from './marks';
import { nameColours } from './name-colours';

export const GO_TO_DEFINITION = 'lmu.goToDefinition';

const redex = defineMarks();

/** What the editor and the read-only views share. */
export function codeView(label: string): Extension {
  return [
    lmuLanguage,
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label }),
    redex.extension,
  ];
}

export function markRedex(view: EditorView, range: Range | undefined): void {
  const { from = 0, to = 0 } = range ? offsetsIn(view.state.doc, range) : {};
  redex.set(view, Decoration.set(from < to ? Decoration.mark({ class: 'redex' }).range(from, to) : []));
}

function commandKey(key: string, command: string): KeyBinding {
  return { key, preventDefault: true, run: (view) => (contextOf(view).execute(command), true) };
}

/** At the end of a line, that of the answer. */
function showHover(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ docChanged, selection }) => docChanged || !!selection,
  });
  return true;
}

const KEYS: readonly KeyBinding[] = [
  commandKey('Shift-Enter', CLIENT_COMMANDS.run),
  commandKey('Shift-Alt-Enter', CLIENT_COMMANDS.runAll),
  commandKey('Alt-Enter', CLIENT_COMMANDS.trace),
  commandKey('F12', GO_TO_DEFINITION),
  { key: 'Mod-i', run: showHover, preventDefault: true },
  { key: 'Escape', run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
  { key: 'Enter', run: insertNewlineKeepIndent },
];

/** Given an earlier state of the same text, it takes over the cursor and what can be undone. */
export function editorState(
  start: string | EditorState,
  cursor: number | undefined,
  context: EditorContext,
  onUpdate: (update: ViewUpdate) => void,
): EditorState {
  const { client } = context.connection;
  const earlier = typeof start === 'string' ? EditorState.create({ doc: start }) : start;
  const undoable = earlier.field(historyField, false);
  return EditorState.create({
    doc: earlier.doc,
    selection: cursor === undefined ? earlier.selection : { anchor: Math.min(cursor, earlier.doc.length) },
    extensions: [
      editorContext.of(context),
      undoable ? historyField.init(() => undoable) : [],
      client.plugin(context.uri, 'lmu'),
      // The library would wait half a second before it told the server of an edit.
      Prec.highest(EditorView.updateListener.of(({ docChanged }) => docChanged && client.sync())),
      EditorView.updateListener.of(onUpdate),
      codeView('Program'),
      [
        lineNumbers(),
        history(),
        drawSelection(),
        bracketMatching(),
        closeBrackets(),
        tooltips({ parent: document.body }),
      ],
      [inlineAnswers, diagnostics, hoverTooltips(), nameColours, lenses, completion, cursorActions],
      keymap.of([...KEYS, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      keymap.of([...lintKeymap, ...formatKeymap, ...findReferencesKeymap]),
    ],
  });
}
