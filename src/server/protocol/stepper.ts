/** The stepper's messages: between the server and the extension, and between the extension and its page. */
import type { Location } from 'vscode-languageserver';
import type { Level, Notation, Outcome, Printed } from '../../calculus/program/results';
import type {
  Box,
  Choice,
  Direction,
  ContextChange,
  Move,
  Picture,
  StepView,
  ViewRequest,
} from '../../calculus/trace/views';
import type { PanelTargetParams, PanelTargetResult } from './panel-target';

export type { Box, Choice, Direction, ContextChange, Move, Notation, Picture, Printed, StepView };

export interface StepParams extends PanelTargetParams, ViewRequest {
  readonly choices?: readonly Choice[];
}

export interface StepResult extends PanelTargetResult {
  readonly view?: StepView;
  /** It is a `reduce` statement, which has no machine and whose redexes may be chosen. */
  readonly reducing?: boolean;
  /** Once the run has ended, as it reads inline. */
  readonly answer?: { readonly text: string; readonly status: Outcome['status']; readonly holds?: boolean };
  readonly redex?: Location;
  /** It changes when the run may have. */
  readonly version?: string;
}

export type ExportFormat = 'text' | 'json' | 'latex' | 'svg';

/** What the user asks for. It counts from wherever the requests before it arrive. */
export type Intent =
  | { readonly to: 'step'; readonly step: number }
  | { readonly to: 'neighbour' | 'control'; readonly direction: Direction }
  | { readonly to: 'match'; readonly direction: Direction; readonly text: string }
  | { readonly to: 'end' }
  | Extract<Move, { to: 'samePlace' }>
  | { readonly to: 'choose'; readonly choice: Choice }
  /** Drop every choice. */
  | { readonly to: 'standard' }
  | { readonly to: 'level'; readonly level: Level }
  | { readonly to: 'stay'; readonly notation?: Notation; readonly width?: number };

export type FromStepperPage = Intent | { readonly to: 'export' } | { readonly to: 'chart' };

export interface StepperState extends StepResult {
  readonly notation: Notation;
  /** How many redexes the user has chosen. */
  readonly chosen: number;
  /** What led here. */
  readonly intent: Intent;
}
