import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Host } from '../../server/client/host';
import { nodeDisk } from './disk';
import { copyOf, originalOf } from './library-copies';

export const nodeHost: Host = {
  disk: nodeDisk,
  libraryCopies: { copyOf, originalOf },
  nextTurn: () => nextTurn(),
  onFault: (listener) => void process.on('uncaughtException', listener),
};
