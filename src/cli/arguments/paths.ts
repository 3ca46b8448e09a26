/** From PATH arguments to analysed files. */
import { readFileSync, statSync, type Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { URI } from 'vscode-uri';
import { nodeDisk } from '../../hosts/node/disk';
import { decode, Workspace } from '../../language';
import { Source } from '../../server/workspace/source';
import { refuse } from '../reports/diagnostics';
import { EXIT, type ExitStatus, worst } from '../io/exit';
import { openInput } from '../io/stdio';
import type { Input } from '../io/input';

const STANDARD_INPUT = '-';

export type Visit = (input: Input) => ExitStatus | Promise<ExitStatus>;

/** Reports a path that cannot be read. */
export type Refuse = (path: string, message: string) => ExitStatus;

/** Whatever keeps this from working also keeps the file from being read, which reports the cause. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function uriOf(path: string): string {
  return URI.file(resolve(path)).toString();
}

/** Hidden folders, node_modules and links to folders are left out. */
function filesUnder(folder: string, onUnreadable: (folder: string) => void): string[] {
  const entries = nodeDisk.list(uriOf(folder));
  if (!entries) onUnreadable(folder);
  return (entries ?? [])
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ name, isFolder, isLink }) => {
      if (name.startsWith('.') || name === 'node_modules' || (isFolder && isLink)) return [];
      const path = join(folder, name);
      return isFolder ? filesUnder(path, onUnreadable) : name.endsWith('.lmu') ? [path] : [];
    });
}

async function pipedBytes(path: string): Promise<Uint8Array | undefined> {
  if (path === STANDARD_INPUT) return buffer(openInput());
  // A shell gives a pipe for <(command).
  return statsOf(path)?.isFIFO() ? readFileSync(path) : undefined;
}

/**
 * Standard input counts as a file in the current folder, which its imports start from. A pipe is read only if the user
 * `named` it, since one that merely lies in a folder may never end. Whatever goes wrong costs only this file.
 */
export async function visitFile(
  path: string,
  visit: Visit,
  named: boolean = true,
  workspace: Workspace = newWorkspace(),
  refused: Refuse = refuse,
): Promise<ExitStatus> {
  try {
    const uri = uriOf(path);
    const piped = named ? await pipedBytes(path) : undefined;
    const content = piped ? decode(piped) : nodeDisk.read(uri);
    if ('failure' in content) return refused(path, content.failure);
    try {
      workspace.setText(uri, content.text);
      return await visit({ name: path, source: new Source(workspace.analyse(uri), uri), piped });
    } finally {
      workspace.close(uri);
    }
  } catch (error) {
    return refused(path, error instanceof Error ? error.message : String(error));
  }
}

function newWorkspace(): Workspace {
  return new Workspace(nodeDisk.read, nodeDisk.real);
}

/** Goes on after a file that cannot be read, and gives the worst status. */
export async function visitPaths(
  paths: readonly string[],
  visit: Visit,
  refused: Refuse = refuse,
): Promise<ExitStatus> {
  const workspace = newWorkspace();
  let status: ExitStatus = EXIT.success;
  const unreadable = (folder: string): void => void (status = refused(folder, 'this folder cannot be read'));
  for (const path of new Set(paths)) {
    const isFolder = path !== STANDARD_INPUT && statsOf(path)?.isDirectory();
    const files = isFolder ? filesUnder(path, unreadable) : [path];
    if (files.length === 0) status = refused(path, 'found no .lmu file in this folder');
    for (const file of files) status = worst(status, await visitFile(file, visit, !isFolder, workspace, refused));
  }
  return status;
}
