import {
  type DocumentSymbol,
  type DocumentSymbolParams,
  type FoldingRangeParams,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver';
import { foldsOf } from '../../language/navigation/folding';
import { type Heading, outlineOf, searchDeclarations } from '../../language/navigation/outline';
import type { Services } from '../feature';
import { clientLocations } from '../locations';
import type { Source } from '../source';

const KINDS: Readonly<Record<Heading['kind'], SymbolKind>> = {
  def: SymbolKind.Function,
  builtin: SymbolKind.Function,
  macro: SymbolKind.Operator,
  type: SymbolKind.Enum,
  constructor: SymbolKind.EnumMember,
  free: SymbolKind.Variable,
  statement: SymbolKind.Event,
};

/** The outline, workspace symbols and folding. */
export function symbols(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;

  connection.onDocumentSymbol(
    client.guarded([], ({ textDocument: { uri } }: DocumentSymbolParams) => {
      const source = documents.get(uri)?.source;
      if (!source) return [];
      const tree = outlineOf(source.analysis).map((heading) => symbolOf(heading, source));
      if (client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return tree;
      return tree
        .flatMap((symbol) => [symbol, ...(symbol.children ?? [])])
        .map(({ name, kind, range }): SymbolInformation => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onWorkspaceSymbol(
    client.guarded([], ({ query }: WorkspaceSymbolParams) => {
      const convert = clientLocations(services);
      return searchDeclarations(documents.project, query).map((found) => ({
        name: found.name,
        kind: KINDS[found.kind],
        location: convert(found),
      }));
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

function symbolOf(heading: Heading, source: Source): DocumentSymbol {
  return {
    name: heading.name,
    kind: KINDS[heading.kind],
    range: source.rangeOf(heading),
    selectionRange: source.rangeOf(heading.selection),
    children: heading.children.map((child) => symbolOf(child, source)),
  };
}
