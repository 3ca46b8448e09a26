import type { DocumentFormattingParams, ServerCapabilities, TextEdit } from 'vscode-languageserver';
import { convert, type Edit, format } from '../../language';
import type { Services } from './feature';
import type { ConvertParams, ConvertResult } from '../protocol';
import type { Source } from '../workspace/source';

function textEdits(source: Source, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
}

/** Formatting, and conversion between ASCII and Unicode. */
export function formatting({ connection, client, documents }: Services): ServerCapabilities {
  /** It may run on every save, so it is silent about a syntax error, which is underlined already. */
  function formatDocument({ textDocument }: DocumentFormattingParams): TextEdit[] {
    const source = documents.get(textDocument.uri)?.source;
    if (!source) return [];
    const result = format(source.analysis.text);
    return 'edits' in result ? textEdits(source, result.edits) : [];
  }

  function convertDocument({ uri, notation }: ConvertParams): ConvertResult {
    const document = documents.get(uri);
    if (!document) return { refusal: 'the file is not open' };
    const { source, version } = document;
    const result = convert(source.analysis.text, notation);
    if ('edits' in result) return { version, edits: textEdits(source, result.edits) };
    const [first] = result.problems.map(({ start, message }) => `line ${source.numberAt(start)}: ${message}`);
    return { refusal: first ?? '' };
  }

  connection.onDocumentFormatting(client.guarded([], formatDocument));
  connection.onRequest('lmu/convert', client.guarded({ refusal: 'the log of the server says why' }, convertDocument));
  return { documentFormattingProvider: true };
}
