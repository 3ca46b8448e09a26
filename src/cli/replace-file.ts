import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Writes beside the file and then renames, so that a failure leaves the old content whole. A symbolic link is followed,
 * and the mode and owner carry over. Throws if the file is read-only.
 */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const target = fs.realpathSync(path);
  fs.accessSync(target, fs.constants.W_OK);
  const old = fs.statSync(target);
  const temporary = join(dirname(target), `.lmu-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: 0o600, flush: true });
    const fresh = fs.statSync(temporary);
    if (fresh.uid !== old.uid || fresh.gid !== old.gid) fs.chownSync(temporary, old.uid, old.gid);
    fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
