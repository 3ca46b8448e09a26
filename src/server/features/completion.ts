import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  InsertTextFormat,
  MarkupKind,
  type MarkupContent,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { complete, type Suggestion, TRIGGERS } from '../../language';
import type { Services } from './feature';
import { formatFor, kindFor } from '../client/negotiation';
import { shorten } from '../reports/answer';
import { codeBlock, paragraphs, prose } from '../reports/markdown';

const SHOWN = { definition: 500, documentation: 1500 };

const { Class, Constructor, Enum, Event, File, Folder, Keyword, Operator, Reference, Text, TypeParameter, Variable } =
  CompletionItemKind;

/** The best first. */
const KINDS: Readonly<Record<Suggestion['kind'], readonly [CompletionItemKind, ...CompletionItemKind[]]>> = {
  variable: [Variable],
  free: [Variable],
  covariable: [Reference, Variable],
  segment: [TypeParameter, Variable],
  prompt: [Event, Variable],
  constructor: [Constructor, CompletionItemKind.Function],
  type: [Enum, Class],
  def: [CompletionItemKind.Function],
  builtin: [CompletionItemKind.Function],
  macro: [Operator, CompletionItemKind.Function],
  keyword: [Keyword],
  snippet: [Keyword],
  symbol: [Text],
  file: [File],
  folder: [Folder, File],
};

/** Names, keywords, paths and symbols. There are no commit characters, so `\x.` is never completed by accident. */
export function completion({ connection, client, disk, documents }: Services): ServerCapabilities {
  const supports = client.capabilities.textDocument?.completion?.completionItem;
  const kinds = client.capabilities.textDocument?.completion?.completionItemKind?.valueSet;
  const format = formatFor(supports?.documentationFormat, MarkupKind.PlainText);

  function documentationOf({ declaration, doc: own }: Suggestion): MarkupContent | string | undefined {
    const found = declaration?.();
    const source = found && shorten(found.source, SHOWN.definition);
    const doc = shorten(found?.doc ?? own ?? '', SHOWN.documentation);
    if (!source && !doc) return undefined;
    if (format === MarkupKind.PlainText) return paragraphs(source, doc);
    return { kind: MarkupKind.Markdown, value: paragraphs(source && codeBlock(source), prose(doc)) };
  }

  function completeAt({ textDocument, position, context }: CompletionParams): CompletionList | null {
    const source = documents.get(textDocument.uri)?.source;
    if (!source) return null;
    const offset = source.spanOf({ start: position, end: position }).start;
    const triggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    const { suggestions, word, incomplete } = complete(source.analysis, offset, triggered, disk);
    const items = suggestions.map((suggestion, index): CompletionItem => {
      const { label, kind, detail, text = label, replaces = word } = suggestion;
      const snippet = supports?.snippetSupport ? suggestion.snippet : undefined;
      return {
        label,
        kind: kindFor(KINDS[kind], kinds),
        detail,
        documentation: documentationOf(suggestion),
        sortText: String(index).padStart(5, '0'),
        insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range: source.rangeOf(replaces), newText: snippet ?? text },
      };
    });
    // VS Code forgets that an empty list is incomplete, and so would miss a `\alpha` typed while it waits for `\a`.
    // This item matches no word, so it is never shown.
    if (client.ours && incomplete && items.length === 0) {
      items.push({ label: ' ', textEdit: { range: source.rangeOf(word), newText: ' ' } });
    }
    return { isIncomplete: incomplete, items };
  }

  connection.onCompletion(client.guarded(null, completeAt));
  return { completionProvider: { triggerCharacters: TRIGGERS } };
}
