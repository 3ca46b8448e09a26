/** What the messages of all panels that follow a statement through edits have in common. */
import type { Range } from 'vscode-languageserver';

export interface PanelTargetParams {
  readonly uri: string;
  /** As for `RunParams`, unless `following`. */
  readonly range: Range;
  /** The range is what edits have left of a whole statement, and no neighbour may stand in for it. */
  readonly following?: boolean;
}

export interface PanelTargetResult {
  readonly heading?: string;
  /** The statement or the selected term. */
  readonly target?: { readonly range: Range; readonly whole: boolean };
  /** Why there is nothing to show. */
  readonly problem?: string;
}
