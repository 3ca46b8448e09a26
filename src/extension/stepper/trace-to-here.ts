import { commands, type Uri, window } from 'vscode';
import { CLIENT_COMMANDS, type TraceParams } from '../../server/protocol';
import type { Server } from '../connection/server';
import { editorOf } from '../connection/target';

/** Opens the stepper where the term at the cursor is first the redex. `current` is what the panel shows now. */
export async function traceToHere(server: Server, current: TraceParams | undefined, file?: Uri): Promise<void> {
  const editor = editorOf(file);
  if (!editor) return;
  const found = await server.request('lmu/watch', { ...server.locate(editor.document, editor.selection), current });
  if ('problem' in found) return void window.showInformationMessage(`Nothing to trace to: ${plain(found.problem)}.`);
  const choices = found.statements.map(({ heading, uri, range }) => ({ label: heading, uri, range }));
  const choice =
    choices.length === 1 ? choices[0] : await window.showQuickPick(choices, { placeHolder: 'Trace which statement?' });
  if (!choice) return;
  const level = current?.level === 'core' ? 'core' : 'source';
  const params: TraceParams = { uri: choice.uri, range: choice.range, level, watch: found.subterm };
  await commands.executeCommand(CLIENT_COMMANDS.trace, params);
}

/** A notification makes a link of `[text](target)`, and the problem may quote the user's code. */
function plain(text: string): string {
  return text.replaceAll('](', '] (');
}
