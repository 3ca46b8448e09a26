import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  type Diagnostic,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { expansionAt, type Problem, type Span } from '../../language';
import type { Services } from './feature';
import { cancellable } from '../execution/runners';
import { hasSteps } from '../reports/statement-parts';
import type { Source } from '../workspace/source';
import { actionForm } from './code-actions-commands';
import { recordAnswer } from './code-actions-record';
import { notesOn } from './notes';
import { type Offer, offersFor } from './code-actions-offer';
import { stepFixes } from './code-actions-steps';
import { verdictsOn } from './step-verdicts';
import { offerWriteOut } from './write-out';

const { QuickFix, RefactorInline, RefactorRewrite } = CodeActionKind;

/** Quick fixes, recording an answer, writing out steps, and expanding a macro. */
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
    const holder = source.analysis.statementAt(span.start) ?? source.runnableOnLine(source.numberAt(span.start));
    const statement = holder?.runnable ? holder : undefined;
    // With live evaluation off, moving the cursor runs nothing.
    const mayRun = client.settings.live.enabled || context.triggerKind !== CodeActionTriggerKind.Automatic;
    // The `==>` of a `reduce by cps` is an equation too.
    if (statement && mayRun && wanted(QuickFix) && (statement.by === 'cps' || hasSteps(statement, source))) {
      const answer = await cancellable([token, outdated], (signal) =>
        verdictsOn(services, document, statement, signal),
      );
      if (answer) offers.push(...stepFixes(statement, answer, source, span, context.diagnostics));
    }
    const recorded =
      statement &&
      (wanted(QuickFix) || wanted(RefactorRewrite)) &&
      (await recordAnswer(services, document, statement, context, mayRun, token));
    if (recorded) offers.push(recorded);
    const expansion = wanted(RefactorInline) && expansionAt(source.analysis, span, client.settings.notation);
    if (expansion) offers.push({ fix: expansion, kind: RefactorInline });
    const command =
      statement &&
      wanted(RefactorRewrite) &&
      (await cancellable([token, outdated], (signal) => offerWriteOut(services, document, statement, mayRun, signal)));
    if (outdated.aborted) return [];
    const actions: CodeAction[] = offers
      .filter(({ kind }) => wanted(kind))
      .map(({ fix: { title, edits }, kind, diagnostics }) => {
        const changes = edits.map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
        return { title, kind, diagnostics, edit: { changes: { [document.uri]: changes } } };
      });
    if (command) actions.push({ title: command.title, kind: RefactorRewrite, command });
    return inClientForm(actions, document);
  }

  connection.onCodeAction(client.guarded([], actionsAt));
  const literals = client.ours || client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport;
  return { codeActionProvider: literals ? { codeActionKinds: [QuickFix, RefactorInline, RefactorRewrite] } : true };
}

function quickFixes(problems: readonly Problem[], source: Source, span: Span, shown: readonly Diagnostic[]): Offer[] {
  return problems
    .filter(({ start, end, fixes }) => fixes && start <= span.end && span.start <= end)
    .flatMap((problem) => offersFor(problem, source, shown));
}
