/** Code actions for clients that take only commands. The server makes the edit when the command comes back. */
import type { CodeAction, Command, WorkspaceEdit } from 'vscode-languageserver';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';

const APPLY = 'lmu.applyEdit';

interface Deferred {
  readonly uri: string;
  readonly version: number;
  readonly label: string;
  readonly edit: WorkspaceEdit | undefined;
}

/** Gives what turns a document's actions into the form that the client takes. */
export function actionForm(
  services: Services,
): (actions: CodeAction[], document: OpenDocument) => (CodeAction | Command)[] {
  const { connection, client, commands, documents } = services;
  const { textDocument, workspace } = client.capabilities;
  if (client.ours || textDocument?.codeAction?.codeActionLiteralSupport) return (actions) => actions;
  if (!workspace?.applyEdit) return () => [];

  commands.add(APPLY, async ({ arguments: given }) => {
    const { uri = '', version, label, edit }: Partial<Deferred> = given?.[0] ?? {};
    // After another edit, these ranges would point at the wrong text.
    if (edit && documents.get(uri)?.version === version) await connection.workspace.applyEdit({ label, edit });
    return null;
  });
  return (actions, { uri, version }) =>
    actions.map(({ title, edit, command }): Command => {
      if (command) return command;
      const deferred: Deferred = { uri, version, label: title, edit };
      return { title, command: APPLY, arguments: [deferred] };
    });
}
