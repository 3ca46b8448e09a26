import type { RenameFilesParams, ServerCapabilities } from 'vscode-languageserver';
import { importEdits, normalUri } from '../../language';
import type { Services } from './feature';
import { workspaceEdit } from './locations';
import { warnIfCutShort } from './rename';

/** Keeps imports right when the editor moves or renames files and folders. */
export function moving(services: Services): ServerCapabilities {
  const { connection, client, documents, folders, disk } = services;

  connection.workspace.onWillRenameFiles(
    client.guarded(null, ({ files }: RenameFilesParams) => {
      const moves = files.map(({ oldUri, newUri }) => ({ from: normalUri(oldUri), to: normalUri(newUri) }));
      const moved = moves.map(({ from }) => from);
      const members = documents.project.members([...moved, ...folders.files(moved)]);
      const edits = importEdits(moves, members.values(), disk.real);
      if (edits.length === 0) return null;
      warnIfCutShort(services);
      return workspaceEdit(services, edits);
    }),
  );
  // Our extension reads the files of any scheme for the server.
  const scheme = client.ours ? undefined : 'file';
  const filters = [
    { scheme, pattern: { glob: '**/*.lmu' } },
    { scheme, pattern: { glob: '**', matches: 'folder' as const } },
  ];
  return { workspace: { fileOperations: { willRename: { filters } } } };
}
