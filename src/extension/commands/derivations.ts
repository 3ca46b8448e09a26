import { commands, Disposable, type Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { type TraceParams, WRITE_OUT_COMMAND, type WriteOutParams } from '../../server/protocol';
import { type Jobs, withoutLinks } from '../connection/jobs';
import type { Server } from '../connection/server';
import { describeTarget, targetOf } from '../connection/target';
import { configuredNotation } from '../panels/statement-panel';
import { showUntitled } from '../panels/untitled';

/** Write Out the Steps, and Export as LaTeX. */
export function registerDerivations(server: Server, jobs: Jobs): Disposable {
  return Disposable.from(
    commands.registerCommand(WRITE_OUT_COMMAND, (argument?: WriteOutParams | Uri) => {
      const target = targetOf(server, argument);
      return target && writeOut(server, jobs, target);
    }),
    commands.registerCommand('lmu.exportLatex', async (argument?: TraceParams | Uri) => {
      const target = targetOf(server, argument);
      if (!target) return;
      const params = { ...target, format: 'latex', notation: configuredNotation() } as const;
      const title = `Exporting ${describeTarget(params)}`;
      const report = await jobs.run(title, (token) => server.request('lmu/export', params, token));
      if (report) await showUntitled('latex', report.text);
    }),
  );
}

export async function writeOut(server: Server, jobs: Jobs, params: WriteOutParams): Promise<void> {
  const title = `Writing out ${describeTarget(params)}`;
  const result = await jobs.run(title, (token) => server.request('lmu/writeOut', params, token));
  const document = server.documentAt(params.uri);
  if (!result || !document) return;
  const refuse = (cause: string): void => void window.showWarningMessage(withoutLinks(`Not written out: ${cause}`));
  if ('refusal' in result) return refuse(result.refusal);
  if (result.version !== document.version) return refuse('the file changed meanwhile');
  const edit = new WorkspaceEdit();
  for (const { range, newText } of result.edits) edit.replace(document.uri, server.rangeOf(range), newText);
  if (!(await workspace.applyEdit(edit))) return refuse('the file cannot be edited');
  if (result.note) void window.showInformationMessage(withoutLinks(result.note));
}
