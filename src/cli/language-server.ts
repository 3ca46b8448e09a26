/** `lmu lsp`. It is a bundle of its own, since the protocol library starts to watch the editor's process as it loads. */
import { input, runners } from './early-start';
import { createConnection } from 'vscode-languageserver/node';
import { nodeHost } from '../hosts/node/host';
import { serve } from '../server/server';
import { openOutput } from './io/stdio';

serve(nodeHost, runners, (options) => createConnection(input, openOutput(), options));
