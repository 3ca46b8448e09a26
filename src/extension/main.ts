/** The entry point on the desktop, where the server is a process. */
import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { activateWith } from './activation';

export { deactivate } from './activation';

export function activate(context: ExtensionContext): Promise<void> {
  const executable = {
    // VS Code's own Node, so that the user needs none.
    command: process.execPath,
    args: [context.asAbsolutePath('out/lmu.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  return activateWith(context, (id, name, options) => new LanguageClient(id, name, executable, options), {
    hasDisk: true,
  });
}
