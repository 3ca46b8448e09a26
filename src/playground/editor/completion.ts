/** Names, keywords and symbols. The library's own source gives all items one range, which `\alpha` and `alpha` lack. */
import { acceptCompletion, autocompletion, closeCompletion, moveCompletionSelection } from '@codemirror/autocomplete';
import { completionStatus, selectedCompletion, snippet, startCompletion } from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { LSPPlugin } from '@codemirror/lsp-client';
import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { CompletionItem, CompletionList, TextEdit } from 'vscode-languageserver';
import { offsetsIn, positionIn } from '../connection/positions';
import { askAbout, contextOf } from './context';

/** Numbers of the protocol. */
const [INVOKED, BY_CHARACTER, SNIPPET] = [1, 2, 2];

/** Accepting one of these would change nothing, so Enter starts a new line. */
const idle = new WeakSet<Completion>();

async function suggestions({ view, state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  if (!view) return null;
  const typed = state.sliceDoc(pos - 1, pos);
  const triggers = contextOf(view).connection.client.serverCapabilities?.completionProvider?.triggerCharacters;
  const isTrigger = !explicit && triggers?.includes(typed) === true;
  if (!explicit && !isTrigger && !/[\p{L}_][\p{L}\p{M}\d_']*$/u.test(state.sliceDoc(Math.max(0, pos - 40), pos)))
    return null;
  const context = { triggerKind: isTrigger ? BY_CHARACTER : INVOKED };
  const list = await askAbout<CompletionList>(view, 'textDocument/completion', {
    position: positionIn(state.doc, pos),
    context,
  });
  // A blank item is only there for VS Code's sake.
  const options = list?.items.filter(({ label }) => label.trim() !== '').map((item) => optionFor(view, item));
  return options?.length ? { from: pos, options, filter: false } : null;
}

function optionFor(view: EditorView, item: CompletionItem): Completion {
  const { label, detail, documentation, insertTextFormat } = item;
  const { range, newText } = item.textEdit as TextEdit;
  const { doc } = view.state;
  const { from, to } = offsetsIn(doc, range);
  const option: Completion = {
    label,
    detail,
    info: documentation && ((): HTMLElement => documented(view, documentation)),
    apply(): void {
      // Letters typed since the list was made are part of the word.
      const end = to + view.state.doc.length - doc.length;
      if (insertTextFormat === SNIPPET) return snippet(template(newText))(view, option, from, end);
      const selection = { anchor: from + newText.length };
      view.dispatch({ changes: { from, to: end, insert: newText }, selection, userEvent: 'input.complete' });
    },
  };
  if (doc.sliceString(from, to) === newText) idle.add(option);
  return option;
}

/** From the protocol's syntax for snippets to CodeMirror's, where every field has braces and a backslash is plain. */
function template(text: string): string {
  return text.replace(/\$(\d+)/g, '$${$1}').replace(/\\([\\$])/g, '$1');
}

function documented(view: EditorView, documentation: NonNullable<CompletionItem['documentation']>): HTMLElement {
  const element = document.createElement('div');
  element.className = 'cm-lsp-documentation';
  element.innerHTML = LSPPlugin.get(view)?.docToHTML(documentation) ?? '';
  return element;
}

function acceptChange(view: EditorView): boolean {
  const selected = selectedCompletion(view.state);
  return selected !== null && !idle.has(selected) && acceptCompletion(view);
}

/** Editors in which Tab came before the list for the latest letter did. */
const hasty = new WeakSet<EditorView>();

function acceptWhenReady(view: EditorView): boolean {
  return acceptCompletion(view) || (completionStatus(view.state) === 'pending' && hasty.add(view).has(view));
}

function catchUp({ view, state, docChanged }: ViewUpdate): void {
  if ((docChanged || completionStatus(state) !== 'pending') && hasty.delete(view) && !docChanged)
    acceptCompletion(view);
}

export const completion: Extension = [
  autocompletion({
    override: [suggestions],
    defaultKeymap: false,
    icons: false,
    activateOnTypingDelay: 20,
    interactionDelay: 0,
  }),
  EditorView.updateListener.of(catchUp),
  Prec.highest(
    keymap.of([
      { key: 'Ctrl-Space', run: startCompletion },
      { key: 'Escape', run: closeCompletion },
      { key: 'ArrowDown', run: moveCompletionSelection(true) },
      { key: 'ArrowUp', run: moveCompletionSelection(false) },
      { key: 'Tab', run: acceptWhenReady },
      { key: 'Enter', run: acceptChange },
    ]),
  ),
];
