import type { DeclarationInfo } from '../../workspace/analysis';
import type { Namespace } from '../../scoping/namespaces';
import type { Span } from '../../syntax/spans';

export interface Suggestion {
  readonly label: string;
  readonly kind: Namespace | DeclarationInfo['kind'] | 'keyword' | 'snippet' | 'symbol' | 'file' | 'folder';
  readonly detail?: string;
  /** As a documentation comment is written. */
  readonly doc?: string;
  /** Looks up the declaration, which only the suggestions that are shown need. */
  readonly declaration?: () => DeclarationInfo | undefined;
  /** What is inserted, if not the label. */
  readonly text?: string;
  /** For editors that have snippets, in the syntax of LSP. */
  readonly snippet?: string;
  /** What it replaces, if not the word before the cursor. */
  readonly replaces?: Span;
}
