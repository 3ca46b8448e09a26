/** From PATH arguments to analysed files. */
import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { URI } from 'vscode-uri';
import { decode, readFromDisk, Workspace } from '../language';
import { Source } from '../server/source';
import { refuse } from './diagnostics';
import { EXIT, type ExitStatus, worst } from './exit';
import { openInput } from './stdio';

const STANDARD_INPUT = '-';

export interface Input {
  /** As the user wrote it. */
  readonly name: string;
  readonly source: Source;
  /** The bytes, if they came from standard input or a pipe, which cannot be read again. */
  readonly piped?: Uint8Array;
}

export type Visit = (input: Input) => ExitStatus | Promise<ExitStatus>;

/** Whatever keeps this from working also keeps the file from being read, which reports the cause. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Hidden folders, node_modules and links to folders are left out. */
function filesUnder(folder: string, onUnreadable: (folder: string) => void): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path, onUnreadable) : entry.name.endsWith('.lmu') ? [path] : [];
    });
  } catch {
    onUnreadable(folder);
    return [];
  }
}

async function pipedBytes(path: string): Promise<Uint8Array | undefined> {
  if (path === STANDARD_INPUT) return buffer(openInput());
  // A shell gives a pipe for <(command).
  return statsOf(path)?.isFIFO() ? readFileSync(path) : undefined;
}

/** Standard input counts as a file in the current folder, which its imports start from. */
export async function visitFile(
  path: string,
  visit: Visit,
  workspace: Workspace = new Workspace(readFromDisk),
): Promise<ExitStatus> {
  const uri = URI.file(resolve(path)).toString();
  const piped = await pipedBytes(path);
  const content = piped ? decode(piped) : readFromDisk(uri);
  if ('failure' in content) return refuse(path, content.failure);
  workspace.setText(uri, content.text);
  const status = await visit({ name: path, source: new Source(workspace.analyse(uri)), piped });
  workspace.close(uri);
  return status;
}

/** Goes on after a file that cannot be read, and gives the worst status. */
export async function visitPaths(paths: readonly string[], visit: Visit): Promise<ExitStatus> {
  const workspace = new Workspace(readFromDisk);
  let status: ExitStatus = EXIT.success;
  const unreadable = (folder: string): void => void (status = refuse(folder, 'this folder cannot be read'));
  for (const path of new Set(paths)) {
    const files = path !== STANDARD_INPUT && statsOf(path)?.isDirectory() ? filesUnder(path, unreadable) : [path];
    if (files.length === 0) status = refuse(path, 'found no .lmu file in this folder');
    for (const file of files) status = worst(status, await visitFile(file, visit, workspace));
  }
  return status;
}
