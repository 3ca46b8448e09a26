import { isDeepStrictEqual } from 'node:util';
import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { expansionAt, type Problem, type Span } from '../../language';
import type { Services } from './feature';
import type { Source } from '../workspace/source';
import { actionForm } from './code-actions-commands';
import { recordAnswer } from './code-actions-record';
import { notesOn } from './notes';
import type { Offer } from './code-actions-offer';

const { QuickFix, RefactorInline, RefactorRewrite } = CodeActionKind;

/** Quick fixes, recording an answer, and expanding a macro. */
export function codeActions(services: Services): ServerCapabilities {
  const { connection, client, documents, live } = services;
  const inClientForm = actionForm(services);

  async function actionsAt(params: CodeActionParams, token: CancellationToken): Promise<(CodeAction | Command)[]> {
    const { textDocument, range, context } = params;
    const document = documents.get(textDocument.uri);
    if (!document) return [];
    const { source, outdated } = document;
    const span = source.spanOf(range);
    const wanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;

    const offers = quickFixes(
      [...source.analysis.problems, ...notesOn(live.of(document)?.answered() ?? [], source.analysis)],
      source,
      span,
      context.diagnostics,
    );
    const recorded =
      (wanted(QuickFix) || wanted(RefactorRewrite)) && (await recordAnswer(services, document, params, token));
    if (recorded) offers.push(recorded);
    const expansion = wanted(RefactorInline) && expansionAt(source.analysis, span, client.settings.notation);
    if (expansion) offers.push({ fix: expansion, kind: RefactorInline });
    if (outdated.aborted) return [];
    const actions = offers
      .filter(({ kind }) => wanted(kind))
      .map(({ fix: { title, edits }, kind, diagnostics }) => {
        const changes = edits.map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
        return { title, kind, diagnostics, edit: { changes: { [document.uri]: changes } } };
      });
    return inClientForm(actions, document);
  }

  connection.onCodeAction(client.guarded([], actionsAt));
  const literals = client.ours || client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport;
  return { codeActionProvider: literals ? { codeActionKinds: [QuickFix, RefactorInline, RefactorRewrite] } : true };
}

function quickFixes(problems: readonly Problem[], source: Source, span: Span, shown: readonly Diagnostic[]): Offer[] {
  return problems
    .filter(({ start, end, fixes }) => fixes && start <= span.end && span.start <= end)
    .flatMap((problem) => {
      const range = source.rangeOf(problem);
      const here = shown.filter((diagnostic) => isDeepStrictEqual(diagnostic.range, range));
      // A long message is shown shortened, so it may match by its place alone.
      const exact = here.filter(({ message }) => message === problem.message);
      return (problem.fixes ?? []).map((fix) => ({
        fix,
        kind: QuickFix,
        diagnostics: exact.length > 0 ? exact : here,
      }));
    });
}
