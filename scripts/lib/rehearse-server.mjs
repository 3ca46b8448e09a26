import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { inRoot } from './project.mjs';

const PATIENCE_MILLISECONDS = 60_000;
const REQUESTS = ['semanticTokens/full', 'codeLens', 'foldingRange', 'documentSymbol'];

/**
 * Has the built server open an example, as an editor would. It saves its code cache as it exits. That holds only the
 * functions which were called, and so loads in half the time of one that has them all.
 */
export async function rehearseServer() {
  const server = spawn(process.execPath, [inRoot('out/lmu.js'), 'lsp'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    timeout: PATIENCE_MILLISECONDS,
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const answered = new Promise((resolve) =>
    connection.onNotification('lmu/answers', ({ complete }) => complete && resolve(undefined)),
  );
  connection.listen();

  const session = async () => {
    const uri = 'untitled:rehearsal.lmu';
    const text = readFileSync(inRoot('examples/handlers.lmu'), 'utf8');
    await connection.sendRequest('initialize', { capabilities: {}, initializationOptions: { lmuClient: true } });
    await connection.sendNotification('initialized', {});
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lmu', version: 1, text },
    });
    for (const name of REQUESTS) await connection.sendRequest(`textDocument/${name}`, { textDocument: { uri } });
    await answered;
  };
  // The server exits when its input ends. If it fails before that, the tests will say more than the build could.
  void session()
    .catch(() => undefined)
    .then(() => server.stdin.end());
  await once(server, 'exit');
  connection.dispose();
}
