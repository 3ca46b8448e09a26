import {
  type DocumentSymbol,
  type DocumentSymbolParams,
  type FoldingRangeParams,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver';
import { foldsOf, type Heading, outlineOf, searchDeclarations } from '../../language';
import type { Services } from './feature';
import { clientLocations } from './locations';
import { kindFor } from '../client/negotiation';
import type { Source } from '../workspace/source';

/** The best first. */
const KINDS: Readonly<Record<Heading['kind'], readonly [SymbolKind, ...SymbolKind[]]>> = {
  def: [SymbolKind.Function],
  builtin: [SymbolKind.Function],
  macro: [SymbolKind.Operator, SymbolKind.Function],
  type: [SymbolKind.Enum, SymbolKind.Class],
  constructor: [SymbolKind.EnumMember, SymbolKind.Constructor, SymbolKind.Function],
  free: [SymbolKind.Variable],
  statement: [SymbolKind.Event, SymbolKind.Constant, SymbolKind.Variable],
};

/** The outline, workspace symbols and folding. */
export function symbols(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;
  const inOutline = client.capabilities.textDocument?.documentSymbol?.symbolKind?.valueSet;
  const inSearch = client.capabilities.workspace?.symbol?.symbolKind?.valueSet;

  connection.onDocumentSymbol(
    client.guarded([], ({ textDocument: { uri } }: DocumentSymbolParams) => {
      const source = documents.get(uri)?.source;
      if (!source) return [];
      const tree = outlineOf(source.analysis).map((heading) => symbolOf(heading, source, inOutline));
      if (client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return tree;
      return tree
        .flatMap((symbol) => [symbol, ...(symbol.children ?? [])])
        .map(({ name, kind, range }): SymbolInformation => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onWorkspaceSymbol(
    client.guarded([], ({ query }: WorkspaceSymbolParams) => {
      const convert = clientLocations(services);
      return searchDeclarations(documents.project, query).flatMap((found) =>
        convert(found).map((location) => ({ name: found.name, kind: kindFor(KINDS[found.kind], inSearch), location })),
      );
    }),
  );
  connection.onFoldingRanges(
    client.guarded([], ({ textDocument }: FoldingRangeParams) => {
      const source = documents.get(textDocument.uri)?.source;
      return source ? foldsOf(source.analysis, (offset) => source.numberAt(offset) - 1) : [];
    }),
  );
  return { documentSymbolProvider: true, workspaceSymbolProvider: true, foldingRangeProvider: true };
}

function symbolOf(heading: Heading, source: Source, kinds: readonly SymbolKind[] | undefined): DocumentSymbol {
  return {
    name: heading.name,
    kind: kindFor(KINDS[heading.kind], kinds),
    range: source.rangeOf(heading),
    selectionRange: source.rangeOf(heading.selection),
    children: heading.children.map((child) => symbolOf(child, source, kinds)),
  };
}
