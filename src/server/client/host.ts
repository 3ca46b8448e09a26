import type { Disk } from '../../language';

/** What the server asks of the place where it runs, besides the threads of its `Runners`. src/hosts has both sides. */
export interface Host {
  /** For `file:` uris. Any other file is read through the editor. */
  readonly disk?: Disk;
  /** Copies of the library on that disk, for editors that can only open files. Other uris pass through both as they are. */
  readonly libraryCopies?: {
    readonly copyOf: (uri: string) => string | undefined;
    readonly originalOf: (uri: string) => string;
  };
  /** Resolves once messages that are waiting have had their turn. */
  readonly nextTurn: () => Promise<void>;
  /** For exceptions that nothing caught. */
  readonly onFault: (listener: (error: unknown) => void) => void;
}
