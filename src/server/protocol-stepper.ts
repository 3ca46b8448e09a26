/** The stepper's messages: between the server and the extension, and between the extension and its page. */
import type { Location, Range } from 'vscode-languageserver';
import type { Level, Notation, Outcome, Printed } from '../calculus/results';
import type { Box, Direction, Fate, Move, Picture, StepView, ViewRequest } from '../calculus/trace/views';

export type { Box, Direction, Fate, Move, Picture, Printed, StepView };

export interface StepParams extends ViewRequest {
  readonly uri: string;
  /** As for `RunParams`, unless `following`. */
  readonly range: Range;
  /** The range is what edits have left of a whole statement, and no neighbour may stand in for it. */
  readonly following?: boolean;
}

export interface StepResult {
  readonly heading?: string;
  /** The statement or the selected term. */
  readonly target?: { readonly range: Range; readonly whole: boolean };
  readonly view?: StepView;
  /** Why there is no view. */
  readonly problem?: string;
  /** Once the run has ended, as it reads inline. */
  readonly answer?: { readonly text: string; readonly status: Outcome['status']; readonly holds?: boolean };
  readonly redex?: Location;
}

export type ExportFormat = 'text' | 'json' | 'latex';

/** What the user asks for. It counts from wherever the requests before it arrive. */
export type Intent =
  | { readonly to: 'step'; readonly step: number }
  | { readonly to: 'neighbour' | 'control'; readonly direction: Direction }
  | { readonly to: 'match'; readonly direction: Direction; readonly text: string }
  | { readonly to: 'end' }
  | { readonly to: 'level'; readonly level: Level }
  | { readonly to: 'stay'; readonly notation?: Notation; readonly width?: number };

export type FromStepperPage = Intent | { readonly to: 'export' };

export interface StepperState extends StepResult {
  readonly notation: Notation;
  /** What led here. */
  readonly intent: Intent;
}
