/** Quick fixes and the other code actions, as buttons. */
import type { EditorView } from '@codemirror/view';
import type { CodeAction, CodeActionContext } from 'vscode-languageserver';
import { changesIn, type Offsets, rangeIn } from '../connection/positions';
import { askAbout, button, contextOf } from './context';

export async function actionButtons(
  view: EditorView,
  offsets: Offsets,
  context: Omit<CodeActionContext, 'diagnostics'>,
  signal?: AbortSignal,
): Promise<HTMLButtonElement[]> {
  const { doc } = view.state;
  const { uri, execute } = contextOf(view);
  const params = { range: rangeIn(doc, offsets), context: { ...context, diagnostics: [] } };
  const actions = await askAbout<CodeAction[]>(view, 'textDocument/codeAction', params, signal);
  return (actions ?? []).map(({ title, edit, command }) =>
    button(title, () => {
      // After another edit, these ranges would point at the wrong text.
      if (view.state.doc !== doc) return;
      if (command) execute(command.command, command.arguments?.[0]);
      else view.dispatch({ changes: changesIn(doc, edit?.changes?.[uri] ?? []), scrollIntoView: true });
      view.focus();
    }),
  );
}
