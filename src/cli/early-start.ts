/** Imported ahead of the server, so that its first worker starts, and its input opens, while the rest of it loads. */
import { nodeThreads } from '../hosts/node/threads';
import { Runners } from '../server/execution/runners';
import { openInput } from './io/stdio';

export const runners = new Runners(nodeThreads());
runners.quick.warmUp();

export const input = openInput();
