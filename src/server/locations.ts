import type { Location as ClientLocation, TextDocumentPositionParams } from 'vscode-languageserver';
import type { Location } from '../language';
import type { Services } from './feature';
import { copyOf } from './library-copies';
import { Lines, type Source } from './source';

/** A converter for one request's results. Only our extension can open the library's own uris. */
export function clientLocations({ client, documents }: Services): (location: Location) => ClientLocation {
  const files = new Map<string, { readonly uri: string; readonly lines: Lines }>();
  return (location) => {
    const open = documents.get(location.uri);
    const file = files.get(location.uri) ?? {
      uri: open?.uri ?? (client.ours ? location.uri : copyOf(location.uri)),
      lines: new Lines(documents.textOf(location.uri) ?? ''),
    };
    files.set(location.uri, file);
    return { uri: file.uri, range: file.lines.rangeOf(location) };
  };
}

/** Where a request points, if its document is open. */
export function cursorOf(
  { documents }: Services,
  { textDocument, position }: TextDocumentPositionParams,
): { readonly source: Source; readonly offset: number } | undefined {
  const source = documents.get(textDocument.uri)?.source;
  return source && { source, offset: source.spanOf({ start: position, end: position }).start };
}
