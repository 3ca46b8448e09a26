import { Facet } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Connection } from '../connection/connection';

/** What the parts of an editor share. */
export interface EditorContext {
  readonly connection: Connection;
  readonly uri: string;
  /** Runs a command that a lens, a hover or an action names. With no argument, it acts on the selection. */
  readonly execute: (command: string, argument?: unknown) => void;
}

export const editorContext = Facet.define<EditorContext, EditorContext>({
  combine: ([context]) => context as EditorContext,
});

export function contextOf(view: EditorView): EditorContext {
  return view.state.facet(editorContext);
}

/** A request about this document. It gives nothing if it fails, or if the text has changed meanwhile. */
export async function askAbout<Result>(
  view: EditorView,
  method: string,
  params: object = {},
  signal?: AbortSignal,
): Promise<Result | undefined> {
  const { connection, uri } = contextOf(view);
  const { doc } = view.state;
  const result = await connection
    .ask<Result | null>(method, { textDocument: { uri }, ...params }, signal)
    .catch(() => null);
  return view.state.doc === doc && !signal?.aborted ? (result ?? undefined) : undefined;
}

/** The server's messages put code between backticks. */
export function withCode(text: string): (Node | string)[] {
  const code = (textContent: string): Node => Object.assign(document.createElement('code'), { textContent });
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

export function button(text: string, act: () => void): HTMLButtonElement {
  const element = document.createElement('button');
  element.type = 'button';
  element.append(...withCode(text));
  element.onclick = act;
  return element;
}
