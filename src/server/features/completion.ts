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
import { TRIGGERS, complete } from '../../language/completion/complete';
import type { Suggestion } from '../../language/completion/suggestion';
import type { Services } from '../feature';
import { shorten } from '../reports/answer';
import { codeBlock, paragraphs, prose } from '../reports/markdown';

const SHOWN = { definition: 500, documentation: 1500 };

const KINDS: Readonly<Record<Suggestion['kind'], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  free: CompletionItemKind.Variable,
  covariable: CompletionItemKind.Reference,
  segment: CompletionItemKind.TypeParameter,
  prompt: CompletionItemKind.Event,
  constructor: CompletionItemKind.Constructor,
  type: CompletionItemKind.Enum,
  def: CompletionItemKind.Function,
  builtin: CompletionItemKind.Function,
  macro: CompletionItemKind.Operator,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Keyword,
  symbol: CompletionItemKind.Text,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

/** Names, keywords, paths and symbols. There are no commit characters, so `\x.` is never completed by accident. */
export function completion({ connection, client, documents }: Services): ServerCapabilities {
  const supports = client.capabilities.textDocument?.completion?.completionItem;

  function documentationOf({ declaration, doc: own }: Suggestion): MarkupContent | string | undefined {
    const found = declaration?.();
    const source = found && shorten(found.source, SHOWN.definition);
    const doc = shorten(found?.doc ?? own ?? '', SHOWN.documentation);
    if (!source && !doc) return undefined;
    if (!supports?.documentationFormat?.includes(MarkupKind.Markdown)) return paragraphs(source, doc);
    return { kind: MarkupKind.Markdown, value: paragraphs(source && codeBlock(source), prose(doc)) };
  }

  function completeAt({ textDocument, position, context }: CompletionParams): CompletionList | null {
    const source = documents.get(textDocument.uri)?.source;
    if (!source) return null;
    const offset = source.spanOf({ start: position, end: position }).start;
    const triggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    const { suggestions, word, incomplete } = complete(source.analysis, offset, triggered);
    const items = suggestions.map((suggestion, index): CompletionItem => {
      const { label, kind, detail, text = label, replaces = word } = suggestion;
      const snippet = supports?.snippetSupport ? suggestion.snippet : undefined;
      return {
        label,
        kind: KINDS[kind],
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
