import {
  type DefinitionParams,
  DocumentHighlightKind,
  type DocumentHighlightParams,
  type ReferenceParams,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { definitionAt, libraryText, referencesAt } from '../../language';
import type { Services } from './feature';
import { clientLocations, cursorOf } from './locations';

/** Definition, references and highlights, and the text of the library files that they lead to. */
export function navigation(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;

  connection.onDefinition(
    client.guarded([], (params: DefinitionParams) => {
      const cursor = cursorOf(services, params);
      const found = cursor && definitionAt(cursor.source.analysis, cursor.offset, documents.project);
      if (!found) return [];
      const targets = found.targets.flatMap(clientLocations(services, cursor.source));
      if (!client.capabilities.textDocument?.definition?.linkSupport) return targets;
      return targets.map(({ uri, range }) => ({
        originSelectionRange: cursor.source.rangeOf(found.origin),
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }));
    }),
  );
  connection.onReferences(
    client.guarded([], (params: ReferenceParams) => {
      const cursor = cursorOf(services, params);
      if (!cursor) return [];
      return referencesAt(cursor.source.analysis, cursor.offset, documents.project)
        .filter(({ declares }) => !declares || params.context?.includeDeclaration)
        .flatMap(clientLocations(services, cursor.source));
    }),
  );
  connection.onDocumentHighlight(
    client.guarded([], (params: DocumentHighlightParams) => {
      const cursor = cursorOf(services, params);
      if (!cursor) return [];
      return referencesAt(cursor.source.analysis, cursor.offset).map((reference) => ({
        range: cursor.source.rangeOf(reference),
        kind: reference.role === 'binder' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );
  connection.onRequest(
    'lmu/libraryText',
    client.guarded(null, ({ uri }: TextDocumentIdentifier) => libraryText(uri) ?? null),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
