import {
  LSPErrorCodes,
  type PrepareRenameParams,
  type RenameParams,
  ResponseError,
  type ServerCapabilities,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { locate } from '../../language/navigation/names';
import type { Refusal } from '../../language/navigation/new-name';
import { type FileEdit, renamableAt, rename } from '../../language/navigation/rename';
import type { Services } from '../feature';
import { clientLocations, cursorOf } from '../locations';

export function renaming(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;

  connection.onPrepareRename(
    client.guarded(null, (params: PrepareRenameParams) => {
      const cursor = cursorOf(services, params);
      if (!cursor) return null;
      const name = renamableAt(cursor.source.analysis, cursor.offset, documents.project);
      return 'refusal' in name ? refused(name) : cursor.source.rangeOf(locate(name, name.occurrence));
    }),
  );
  connection.onRenameRequest(
    client.guarded(null, (params: RenameParams) => {
      documents.noticeDisk();
      const cursor = cursorOf(services, params);
      if (!cursor) return null;
      const edits = rename(cursor.source.analysis, cursor.offset, params.newName, documents.project);
      return 'refusal' in edits ? refused(edits) : workspaceEdit(services, edits);
    }),
  );
  return {
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

function refused({ refusal }: Refusal): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, refusal);
}

function workspaceEdit(services: Services, edits: readonly FileEdit[]): WorkspaceEdit {
  const convert = clientLocations(services);
  const changes: Record<string, TextEdit[]> = {};
  for (const edit of edits) {
    const { uri, range } = convert(edit);
    (changes[uri] ??= []).push({ range, newText: edit.text });
  }
  return { changes };
}
