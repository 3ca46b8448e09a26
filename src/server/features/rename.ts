import {
  LSPErrorCodes,
  MessageType,
  type PrepareRenameParams,
  type RenameParams,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { locate, type Refusal, renamableAt, rename } from '../../language';
import type { Services } from './feature';
import { cursorOf, workspaceEdit } from './locations';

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
      const cursor = cursorOf(services, params);
      if (!cursor) return null;
      // A local name needs no search, and must not inherit the warning of an earlier one.
      services.folders.cutShort = false;
      const edits = rename(cursor.source.analysis, cursor.offset, params.newName, documents.project);
      if ('refusal' in edits) return refused(edits);
      warnIfCutShort(services);
      return workspaceEdit(services, edits, cursor.source);
    }),
  );
  return {
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

function refused({ refusal }: Refusal): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, refusal);
}

/** An edit that may have missed a file must say so. */
export function warnIfCutShort({ connection, client, folders }: Services): void {
  if (!folders.cutShort) return;
  const message =
    'There are too many folders to search them all, so a file that imports this one may be left unchanged.';
  client.background(connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }));
}
