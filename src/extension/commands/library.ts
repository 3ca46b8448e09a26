import { type Disposable, workspace } from 'vscode';
import { LIBRARY_SCHEME } from '../../server/protocol';
import type { Server } from '../connection/server';

/** Shows the library's files, which VS Code keeps read-only since they come from a provider. */
export function provideLibrary(server: Server): Disposable {
  return workspace.registerTextDocumentContentProvider(LIBRARY_SCHEME, {
    provideTextDocumentContent: (uri, token) => server.request('lmu/libraryText', { uri: uri.toString() }, token),
  });
}
