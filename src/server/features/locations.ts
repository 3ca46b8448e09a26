import type {
  Location as ClientLocation,
  TextDocumentPositionParams,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdit, Location } from '../../language';
import type { Services } from './feature';
import { Lines } from '../workspace/lines';
import type { Source } from '../workspace/source';

/** The uri by which the editor knows a file, if it can open it. Only our extension can open the library's own uris. */
function clientUri({ client, documents, host: { libraryCopies } }: Services, real: string): string | undefined {
  const uri = documents.editorUri(real);
  return client.ours || !libraryCopies ? uri : libraryCopies.copyOf(uri);
}

/** A place in a source or in what it imports, as the text was then. */
export function locationIn(services: Services, source: Source, location: Location): ClientLocation {
  const own = location.uri === source.analysis.uri;
  const uri = own ? source.uri : (clientUri(services, location.uri) ?? location.uri);
  return { uri, range: source.linesOf(location.uri).rangeOf(location) };
}

/** A converter for one request's results, made in `asker`. It gives nothing for a file that the editor cannot open. */
export function clientLocations(services: Services, asker?: Source): (location: Location) => ClientLocation[] {
  const files = new Map<string, { readonly uri: string | undefined; readonly lines: Lines }>();
  if (asker) files.set(asker.analysis.uri, { uri: asker.uri, lines: asker });
  return (location) => {
    const file = files.get(location.uri) ?? {
      uri: clientUri(services, location.uri),
      lines: new Lines(services.documents.textOf(location.uri) ?? ''),
    };
    files.set(location.uri, file);
    return file.uri === undefined ? [] : [{ uri: file.uri, range: file.lines.rangeOf(location) }];
  };
}

export function workspaceEdit(services: Services, edits: readonly FileEdit[], asker?: Source): WorkspaceEdit {
  const convert = clientLocations(services, asker);
  const changes: Record<string, TextEdit[]> = {};
  for (const edit of edits) {
    for (const { uri, range } of convert(edit)) (changes[uri] ??= []).push({ range, newText: edit.text });
  }
  return { changes };
}

/** Where a request points, if its document is open. */
export function cursorOf(
  { documents }: Services,
  { textDocument, position }: TextDocumentPositionParams,
): { readonly source: Source; readonly offset: number } | undefined {
  const source = documents.get(textDocument.uri)?.source;
  return source && { source, offset: source.spanOf({ start: position, end: position }).start };
}
