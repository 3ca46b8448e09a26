import { window } from 'vscode';
import type { StepperSession } from '../../client/stepper-session';
import { TRACE_FORMATS } from '../../client/trace-formats';
import type { Jobs } from '../connection/jobs';
import type { Server } from '../connection/server';
import { describeTarget } from '../connection/target';
import { showUntitled } from '../panels/untitled';

/** Asks for a format, and opens the whole trace as an untitled document. */
export async function exportTrace(server: Server, jobs: Jobs, session: StepperSession): Promise<void> {
  const choice = await window.showQuickPick(TRACE_FORMATS, { placeHolder: 'Export this trace as' });
  if (!choice) return;
  const params = {
    ...session.target,
    format: choice.format,
    notation: session.look.notation,
    choices: session.choices,
  };
  const title = `Exporting ${describeTarget(params)}`;
  const report = await jobs.run(title, (token) => server.request('lmu/export', params, token));
  if (!report) return;
  await showUntitled(choice.language, report.text);
}
