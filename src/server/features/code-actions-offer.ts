import type { CodeActionKind, Diagnostic } from 'vscode-languageserver';
import type { Fix } from '../../language';

/** A code action, before it is put in the form that the client takes. */
export interface Offer {
  readonly fix: Fix;
  readonly kind: CodeActionKind;
  readonly diagnostics?: Diagnostic[];
}
