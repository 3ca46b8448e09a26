import { type TextEditor, Uri, window } from 'vscode';
import type { RunParams, TraceParams } from '../../server/protocol';
import { isServed, type Server } from './server';

/** What a command acts on. A lens or a link names it; a key, a menu or the palette means the selection. */
export function targetOf<Params extends RunParams>(
  server: Server,
  argument: Params | Uri | undefined,
): Params | TraceParams | undefined {
  if (argument && !(argument instanceof Uri)) return argument;
  const editor = editorOf(argument);
  return editor && server.locate(editor.document, editor.selection);
}

/** The editor of that file, or else of any .lmu file in view. With none, it tells the user. */
export function editorOf(argument: Uri | undefined): TextEditor | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  const editor = editors.find(
    (candidate) =>
      candidate &&
      isServed(candidate.document) &&
      (!argument || argument.toString() === candidate.document.uri.toString()),
  );
  if (editor) return editor;
  void window.showInformationMessage('Open a .lmu file first.');
  return undefined;
}

/** `effects.lmu line 12`, or the file's name alone. */
export function describeTarget({ uri, range }: RunParams): string {
  const name = Uri.parse(uri).path.replace(/^.*\//, '');
  return range ? `${name} line ${range.start.line + 1}` : name;
}
