import { commands, Disposable, window, workspace, WorkspaceEdit } from 'vscode';
import type { Notation } from '../../server/protocol';
import type { Server } from '../connection/server';
import { targetOf } from '../connection/target';

export function registerConversions(server: Server): Disposable {
  return Disposable.from(
    commands.registerCommand('lmu.convertToAscii', () => convert(server, 'ascii')),
    commands.registerCommand('lmu.convertToUnicode', () => convert(server, 'unicode')),
  );
}

async function convert(server: Server, notation: Notation): Promise<void> {
  const target = targetOf(server, undefined);
  const document = target && server.documentAt(target.uri);
  if (!target || !document) return;
  const refuse = (cause: string): void => void window.showWarningMessage(`Not converted: ${cause}`);
  const result = await server.request('lmu/convert', { uri: target.uri, notation });
  // A message may quote the user's text, and a notification would make a link of `[text](address)`.
  if ('refusal' in result) return refuse(result.refusal.replaceAll('](', '] ('));
  if (result.version !== document.version) return refuse('the file changed meanwhile');
  const edit = new WorkspaceEdit();
  for (const { range, newText } of result.edits) edit.replace(document.uri, server.rangeOf(range), newText);
  if (!(await workspace.applyEdit(edit))) refuse('the file cannot be edited');
}
