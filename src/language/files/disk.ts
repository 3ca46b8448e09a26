/** A file's text, or why there is none, as a phrase such as "there is no such file". */
export type FileContent = { readonly text: string } | { readonly failure: string };

export type ReadFile = (uri: string) => FileContent;

export const NO_SUCH_FILE = 'there is no such file';

export const MOST_FILE_BYTES = 16 * 2 ** 20;
export const TOO_LARGE_A_FILE = 'it is larger than 16 MB';

export interface FolderEntry {
  readonly name: string;
  readonly uri: string;
  /** These two say what a link leads to. A pipe or a broken link is neither. */
  readonly isFolder: boolean;
  readonly isFile: boolean;
  readonly isLink: boolean;
}

/** All that lmu asks of the place where the user's files are. No method throws. */
export interface Disk {
  readonly read: (uri: string) => FileContent;
  /** The one uri of a file with many: links are followed, and letters have the disk's case. It need not exist. */
  readonly real: (uri: string) => string;
  /** Nothing if the folder cannot be read. */
  readonly list: (uri: string) => FolderEntry[] | undefined;
  /** Changes whenever the file does. Nothing if only reading the file can tell. */
  readonly stamp: (uri: string) => string | undefined;
}
