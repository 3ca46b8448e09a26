/** Gives a file new content, so that no failure loses the old. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A write failed, and so did putting the old content back. */
export class DamagedFile extends Error {
  constructor(backup: string) {
    super(`it could be neither written nor restored; its old content is in ${backup}`);
  }
}

/** Links of both kinds, the mode and the owner carry over. Throws if the file is read-only. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const target = fs.realpathSync.native(path);
  fs.accessSync(target, fs.constants.W_OK);
  const old = fs.statSync(target);
  if (old.nlink > 1 || !swapped(target, old, bytes)) overwrite(target, bytes);
}

/** A new private file in the folder. */
function writeAside(folder: string, bytes: Uint8Array): string {
  const path = join(folder, `.lmu-${randomUUID()}.tmp`);
  const file = fs.openSync(path, 'wx', 0o600);
  try {
    fs.writeFileSync(file, bytes);
    fs.fsyncSync(file);
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  } finally {
    fs.closeSync(file);
  }
  return path;
}

/** The safest way, since a rename happens wholly or not at all. It needs the right to the folder and to the owner. */
function swapped(target: string, old: fs.Stats, bytes: Uint8Array): boolean {
  let draft: string | undefined;
  try {
    draft = writeAside(dirname(target), bytes);
    const fresh = fs.statSync(draft);
    if (fresh.uid !== old.uid || fresh.gid !== old.gid) fs.chownSync(draft, old.uid, old.gid);
    fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, target);
    return true;
  } catch {
    if (draft !== undefined) fs.rmSync(draft, { force: true });
    return false;
  }
}

/** A copy of the old content stays on disk for as long as the file may be half written. */
function overwrite(target: string, bytes: Uint8Array): void {
  const old = fs.readFileSync(target);
  const backup = backUp(target, old);
  try {
    writeInPlace(target, bytes);
  } catch (error) {
    restore(target, old, backup);
    fs.rmSync(backup, { force: true });
    throw error;
  }
  fs.rmSync(backup, { force: true });
}

function backUp(target: string, bytes: Uint8Array): string {
  try {
    return writeAside(dirname(target), bytes);
  } catch {
    return writeAside(tmpdir(), bytes);
  }
}

function restore(target: string, old: Buffer, backup: string): void {
  try {
    if (!old.equals(fs.readFileSync(target))) writeInPlace(target, old);
  } catch {
    throw new DamagedFile(backup);
  }
}

/** Cuts the file only afterwards, so that on a full disk the old content still has its room. */
function writeInPlace(target: string, bytes: Uint8Array): void {
  const file = fs.openSync(target, 'r+');
  try {
    fs.writeFileSync(file, bytes);
    fs.ftruncateSync(file, bytes.length);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}
