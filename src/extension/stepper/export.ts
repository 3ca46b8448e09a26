import { window } from 'vscode';
import type { ExportFormat } from '../../server/protocol/stepper';
import type { Jobs } from '../connection/jobs';
import type { Server } from '../connection/server';
import { describeTarget } from '../connection/target';
import { showUntitled } from '../panels/untitled';
import type { Session } from './session';

const FORMATS: readonly { label: string; format: ExportFormat; language: string }[] = [
  { label: 'Text', format: 'text', language: 'plaintext' },
  { label: 'JSON', format: 'json', language: 'json' },
  { label: 'LaTeX', format: 'latex', language: 'latex' },
  { label: 'SVG chart of the whole run', format: 'svg', language: 'xml' },
];

/** Asks for a format, and opens the whole trace as an untitled document. */
export async function exportTrace(server: Server, jobs: Jobs, session: Session): Promise<void> {
  const choice = await window.showQuickPick(FORMATS, { placeHolder: 'Export this trace as' });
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
