import { Disposable, window, workspace, type TextDocument, type TextDocumentChangeEvent } from 'vscode';
import type { AnswersParams } from '../../server/protocol';
import { Decorations } from './decorations';
import type { Server } from '../connection/server';
import {
  afterEdit,
  afterReport,
  GRACE_MILLISECONDS,
  withoutDoubtsUpTo,
  type ShownAnswer,
} from '../../client/shown-answers';

/** Keeps the inline answers in step with the server and with the user's edits. */
export function showAnswers(server: Server): Disposable {
  const decorations = new Decorations();
  const shown = new Map<TextDocument, readonly ShownAnswer[]>();

  function update(document: TextDocument, change: (answers: readonly ShownAnswer[]) => readonly ShownAnswer[]): void {
    const answers = change(shown.get(document) ?? []);
    if (answers.length > 0) shown.set(document, answers);
    else shown.delete(document);
    for (const editor of window.visibleTextEditors) if (editor.document === document) decorations.draw(editor, answers);
  }

  function onReport(report: AnswersParams): void {
    const document = server.documentAt(report.uri);
    if (document?.version === report.version) update(document, (answers) => afterReport(answers, report));
  }

  function onEdit({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (!shown.has(document) || contentChanges.length === 0) return;
    const now = performance.now();
    update(document, (answers) => contentChanges.reduce((rest, edit) => afterEdit(rest, edit, now), answers));
    setTimeout(() => {
      if (shown.get(document)?.some((answer) => answer.doubtedAt === now)) {
        update(document, (answers) => withoutDoubtsUpTo(answers, now));
      }
    }, GRACE_MILLISECONDS);
  }

  function clear(document: TextDocument): void {
    if (shown.has(document)) update(document, () => []);
  }

  return Disposable.from(
    decorations,
    new Disposable(() => shown.clear()),
    server.on('lmu/answers', onReport),
    server.onStopped(() => [...shown.keys()].forEach(clear)),
    workspace.onDidChangeTextDocument(onEdit),
    workspace.onDidCloseTextDocument(clear),
    window.onDidChangeVisibleTextEditors((editors) => {
      for (const editor of editors) decorations.draw(editor, shown.get(editor.document) ?? []);
    }),
  );
}
