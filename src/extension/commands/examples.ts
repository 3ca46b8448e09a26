import { window, workspace } from 'vscode';
import { EXAMPLES } from '../../client/examples';

/** Opens the chosen example as an untitled copy. */
export async function openExample(): Promise<void> {
  const example = await window.showQuickPick(EXAMPLES, {
    placeHolder: 'Open a copy of an example. The tour starts at basics.',
    matchOnDescription: true,
  });
  if (!example) return;
  await window.showTextDocument(await workspace.openTextDocument({ language: 'lmu', content: example.content }));
}
