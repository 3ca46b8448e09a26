/** Errors and warnings, each with its fixes. */
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { type EditorView, ViewPlugin } from '@codemirror/view';
import type { Diagnostic as Reported } from 'vscode-languageserver';
import { offsetsIn } from '../connection/positions';
import { actionButtons } from './actions';
import { contextOf, withCode } from './context';

/** The protocol counts them from 1. */
const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

function shown(view: EditorView, { range, severity = 1, message }: Reported): Diagnostic {
  const offsets = offsetsIn(view.state.doc, range);
  const renderMessage = (): Node => {
    const [whole, fixes] = [document.createElement('div'), document.createElement('div')];
    fixes.className = 'actions';
    whole.append(...withCode(message), fixes);
    void actionButtons(view, offsets, { only: ['quickfix'] }).then((buttons) => fixes.append(...buttons));
    return whole;
  };
  return { ...offsets, severity: SEVERITIES[severity - 1] ?? 'error', message, renderMessage };
}

export const diagnostics: Extension = ViewPlugin.define((view) => {
  const { connection, uri } = contextOf(view);
  return {
    destroy: connection.on('textDocument/publishDiagnostics', (report) => {
      if (report.uri !== uri || !connection.isCurrent(uri, report.version)) return;
      const all = report.diagnostics.map((each) => shown(view, each));
      view.dispatch(setDiagnostics(view.state, all));
    }),
  };
});
