import type { Source } from '../../server/workspace/source';

/** A file that the command was given, read and analysed. */
export interface Input {
  /** As the user wrote it. */
  readonly name: string;
  readonly source: Source;
  /** The bytes, if they came from standard input or a pipe, which cannot be read again. */
  readonly piped?: Uint8Array;
}
