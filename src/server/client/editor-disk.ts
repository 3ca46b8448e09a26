import { type Connection, Emitter } from 'vscode-languageserver';
import { decode, type Disk, type FileContent, type FolderEntry, folderOf, MOST_FILE_BYTES } from '../../language';
import { NO_SUCH_FILE, normalUri, rebased, TOO_LARGE_A_FILE, uriIn } from '../../language';
import type { ClientRequests, FilesChangedParams } from '../protocol/files';

const ON_ITS_WAY: FileContent = { failure: 'it is still being read' };
const OUT_OF_REACH: FileContent = { failure: 'it is neither open nor a file on disk' };

interface Copy {
  readonly content: FileContent;
  /** The number of the request that fetched it. */
  readonly number: number;
}

/**
 * The host's disk, and the files that only the editor can read, as in a virtual workspace. A `Disk` answers at once, so
 * what has not been fetched yet counts as missing. Whoever asked for it meanwhile must ask again: see `misses`.
 */
export class EditorDisk implements Disk {
  /** How many answers so far were made up for want of the real one. */
  misses = 0;
  private requests = 0;
  private readonly files = new Map<string, Copy>();
  private readonly folders = new Map<string, FolderEntry[] | undefined>();
  private readonly comingFiles = new Map<string, Promise<void>>();
  private readonly comingFolders = new Map<string, Promise<void>>();
  private readonly fetching = new Emitter<Promise<void>>();
  private readonly arrived = new Emitter<void>();
  /** Gives the wait for a file's text. */
  readonly onFetching = this.fetching.event;
  /** All the files that were asked for have come. */
  readonly onArrived = this.arrived.event;

  /** With no `editor`, there is only the host's disk. */
  constructor(
    private readonly own: Disk | undefined,
    private readonly editor: Connection | undefined,
  ) {
    editor?.onNotification('lmu/filesChanged', ({ uris }: FilesChangedParams) => this.refresh(uris.map(normalUri)));
  }

  get isReadingFiles(): boolean {
    return this.comingFiles.size > 0;
  }

  /** Waits until nothing is on its way. */
  async settled(): Promise<void> {
    while (this.isReadingFiles || this.comingFolders.size > 0)
      await Promise.all([...this.comingFiles.values(), ...this.comingFolders.values()]);
  }

  readonly read = (uri: string): FileContent => {
    const own = this.ownFor(uri);
    if (own) return own.read(uri);
    if (!this.editor || folderOf(uri) === undefined) return OUT_OF_REACH;
    const copy = this.files.get(uri);
    if (copy) return copy.content;
    this.misses++;
    if (!this.comingFiles.has(uri)) this.fetchFile(uri);
    return ON_ITS_WAY;
  };

  readonly list = (uri: string): FolderEntry[] | undefined => {
    const own = this.ownFor(uri);
    if (own) return own.list(uri);
    if (!this.editor || this.folders.has(uri)) return this.folders.get(uri);
    this.misses++;
    if (!this.comingFolders.has(uri)) this.comingFolders.set(uri, this.fetchFolder(uri));
    return undefined;
  };

  readonly real = (uri: string): string => this.ownFor(uri)?.real(uri) ?? uri;

  readonly stamp = (uri: string): string | undefined => {
    const own = this.ownFor(uri);
    return own ? own.stamp(uri) : this.files.get(uri)?.number.toString();
  };

  private ownFor(uri: string): Disk | undefined {
    return !this.editor || uri.startsWith('file:') ? this.own : undefined;
  }

  /** A file keeps its old text until the new one comes. A failure may have been the network's, so it is tried again too. */
  private refresh(changed: readonly string[]): void {
    const isInside = (uri: string): boolean => changed.some((each) => rebased(uri, each, '') !== undefined);
    const holdsOne = (folder: string): boolean => changed.some((each) => rebased(each, folder, '') !== undefined);
    for (const folder of this.folders.keys()) if (isInside(folder) || holdsOne(folder)) this.folders.delete(folder);
    const failed = (uri: string): boolean => 'failure' in (this.files.get(uri)?.content ?? {});
    for (const uri of new Set([...this.files.keys(), ...this.comingFiles.keys()]))
      if (isInside(uri) || failed(uri)) this.fetchFile(uri);
  }

  private fetchFile(uri: string): void {
    const number = ++this.requests;
    const coming: Promise<void> = this.ask('lmu/readFile', uri).then((file) => {
      // A later request knows better.
      if (this.comingFiles.get(uri) !== coming) return;
      this.comingFiles.delete(uri);
      this.files.set(uri, { content: contentOf(file), number });
      if (!this.isReadingFiles) this.arrived.fire();
    });
    this.comingFiles.set(uri, coming);
    this.fetching.fire(coming);
  }

  private async fetchFolder(folder: string): Promise<void> {
    const entries = (await this.ask('lmu/readFolder', folder))?.flatMap((entry) => {
      const uri = uriIn(folder, entry.name);
      return uri === undefined ? [] : { ...entry, uri };
    });
    this.folders.set(folder, entries);
    this.comingFolders.delete(folder);
  }

  private async ask<Method extends keyof ClientRequests>(
    method: Method,
    uri: string,
  ): Promise<ClientRequests[Method] | undefined> {
    return this.editor?.sendRequest<ClientRequests[Method]>(method, { uri }).catch(() => undefined);
  }
}

function contentOf(file: ClientRequests['lmu/readFile'] | undefined): FileContent {
  if (file === undefined) return { failure: 'the editor cannot read it' };
  if (file === null) return { failure: NO_SUCH_FILE };
  if ('failure' in file) return file;
  const bytes = Uint8Array.from(atob(file.base64), (character) => character.charCodeAt(0));
  return bytes.length > MOST_FILE_BYTES ? { failure: TOO_LARGE_A_FILE } : decode(bytes);
}
