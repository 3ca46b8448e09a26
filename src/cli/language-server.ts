/** `lmu lsp`. It is a bundle of its own, since the protocol library starts to watch the editor's process as it loads. */
import { serve } from '../server/server';
import { openInput, openOutput } from './io/stdio';

serve(openInput(), openOutput());
