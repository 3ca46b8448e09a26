/** Reading files through the editor, for a client that says it `readsFiles`. */
export interface ListedEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isFile: boolean;
  readonly isLink: boolean;
}

/** The results of the server's requests, each of which names a `uri`. They are null if nothing is there. */
export interface ClientRequests {
  /** A `failure` is a phrase such as "it is a folder". */
  'lmu/readFile': { readonly base64: string } | { readonly failure: string } | null;
  'lmu/readFolder': readonly ListedEntry[] | null;
}

/** Of `lmu/filesChanged`, from the client: files or folders that were made, changed or removed. */
export interface FilesChangedParams {
  readonly uris: readonly string[];
}
