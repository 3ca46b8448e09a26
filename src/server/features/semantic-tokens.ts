import {
  SemanticTokensBuilder,
  type SemanticTokensDeltaParams,
  type SemanticTokensParams,
  type SemanticTokensRangeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { coloursOf, type NameKind, type Span } from '../../language';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import type { Source } from '../workspace/source';

/** Our extension declares a token type for each kind. Other editors have colours for the standard types only. */
const STANDARD_TYPES: Readonly<Record<NameKind, string>> = {
  variable: 'variable',
  function: 'function',
  macro: 'macro',
  type: 'type',
  constructor: 'enumMember',
  covariable: 'property',
  prompt: 'decorator',
  segment: 'typeParameter',
};
const KINDS = Object.keys(STANDARD_TYPES);
const OWN_TYPES = Object.values({ ...STANDARD_TYPES, covariable: 'covariable', prompt: 'prompt', segment: 'segment' });
const MODIFIERS = ['declaration', 'defaultLibrary'];
const EVERYTHING: Span = { start: 0, end: Infinity };

export function semanticTokens({ connection, client, documents }: Services): ServerCapabilities {
  /** Each remembers its last result, so that an edit sends only what changed. */
  const builders = new WeakMap<OpenDocument, SemanticTokensBuilder>();

  function whole(uri: string, previous?: string): SemanticTokensBuilder {
    const document = documents.get(uri);
    if (!document) return new SemanticTokensBuilder();
    const builder = (previous !== undefined && builders.get(document)) || new SemanticTokensBuilder();
    builders.set(document, builder);
    if (previous !== undefined) builder.previousResult(previous);
    return fill(builder, document.source, EVERYTHING);
  }

  const requests = connection.languages.semanticTokens;
  requests.on(
    client.guarded({ data: [] }, ({ textDocument }: SemanticTokensParams) => whole(textDocument.uri).build()),
  );
  requests.onDelta(
    client.guarded({ data: [] }, ({ textDocument, previousResultId }: SemanticTokensDeltaParams) =>
      whole(textDocument.uri, previousResultId).buildEdits(),
    ),
  );
  requests.onRange(
    client.guarded({ data: [] }, ({ textDocument, range }: SemanticTokensRangeParams) => {
      const source = documents.get(textDocument.uri)?.source;
      return source ? fill(new SemanticTokensBuilder(), source, source.spanOf(range)).build() : { data: [] };
    }),
  );

  // A change to an imported file can turn a function into a macro, and the editor cannot know that.
  const versions = new WeakMap<OpenDocument, number>();
  documents.onChanged((document) => {
    const unedited = versions.get(document) === document.version;
    versions.set(document, document.version);
    if (unedited && client.capabilities.workspace?.semanticTokens?.refreshSupport) {
      client.background(connection.sendRequest('workspace/semanticTokens/refresh'));
    }
  });

  const legend = { tokenTypes: client.ours ? OWN_TYPES : Object.values(STANDARD_TYPES), tokenModifiers: MODIFIERS };
  return { semanticTokensProvider: { legend, full: { delta: true }, range: true } };
}

function fill(builder: SemanticTokensBuilder, source: Source, within: Span): SemanticTokensBuilder {
  const { analysis } = source;
  const overlaps = ({ start, end }: Span): boolean => start < within.end && end > within.start;
  for (const statement of analysis.statements.filter(overlaps)) {
    for (const { start, end, kind, binds, library } of coloursOf({ analysis, statement })) {
      const span = { start: statement.start + start, end: statement.start + end };
      if (!overlaps(span)) continue;
      const { line, character } = source.positionAt(span.start);
      builder.push(line, character, end - start, KINDS.indexOf(kind), Number(binds) + 2 * Number(library));
    }
  }
  return builder;
}
