/** The stepper's messages: between the server and the extension, and between the extension and its page. */
import type { Location } from 'vscode-languageserver';
import type { Level, Notation, Outcome, Printed } from '../../calculus/program/results';
import type {
  Box,
  Choice,
  Direction,
  ContextChange,
  Hideable,
  ListedStep,
  Move,
  Picture,
  StepView,
  ViewRequest,
} from '../../calculus/trace/views';
import type { PanelTargetParams, PanelTargetResult } from './panel-target';

export type { Box, Choice, Direction, ContextChange, Hideable, ListedStep, Move, Notation, Picture, Printed, StepView };

export interface StepParams extends PanelTargetParams, Omit<ViewRequest, 'watched'> {
  readonly choices?: readonly Choice[];
  /** The subterm that a `redex` move looks for. */
  readonly watch?: Location;
}

/** A selection or a cursor, for "Trace to here". */
export interface WatchParams extends Location {
  /** What the stepper shows now. */
  readonly current?: PanelTargetParams;
}

/** The subterm that is meant, and the statements to choose from. There is at least one. */
export type WatchResult =
  | { readonly subterm: Location; readonly statements: readonly (Location & { readonly heading: string })[] }
  | { readonly problem: string };

export interface StepResult extends PanelTargetResult {
  readonly view?: StepView;
  /** It is a `reduce` statement, which has no machine and whose redexes may be chosen. */
  readonly reducing?: boolean;
  /** Once the run has ended, as it reads inline. */
  readonly answer?: { readonly text: string; readonly status: Outcome['status']; readonly holds?: boolean };
  readonly redex?: Location;
  /** It changes when the run may have. */
  readonly version?: string;
  /** The text of `watch`, on one short line. */
  readonly watching?: string;
}

export type ExportFormat = 'text' | 'json' | 'latex' | 'svg';

/** What the user asks for. It counts from wherever the requests before it arrive. */
export type Intent =
  | { readonly to: 'step'; readonly step: number }
  | { readonly to: 'neighbour' | 'control'; readonly direction: Direction }
  | { readonly to: 'match'; readonly direction: Direction; readonly text: string }
  | { readonly to: 'end' }
  | Extract<Move, { to: 'samePlace' }>
  /** `call` goes on with a move that was paused. */
  | { readonly to: 'over'; readonly call?: number }
  | { readonly to: 'out' }
  /** To the subterm of "Trace to here": from here, or the `first` time of all. */
  | { readonly to: 'redex'; readonly direction: Direction; readonly first?: boolean }
  | { readonly to: 'choose'; readonly choice: Choice }
  /** Drop every choice. */
  | { readonly to: 'standard' }
  /** Without a `step`, it keeps the place. */
  | { readonly to: 'level'; readonly level: Level; readonly step?: number }
  | {
      readonly to: 'stay';
      readonly notation?: Notation;
      readonly width?: number;
      /** The id of a definition to hide, or to show again. */
      readonly toggle?: string;
      /** Forget the subterm of "Trace to here". */
      readonly unwatch?: boolean;
    };

export type FromStepperPage =
  Intent | { readonly to: 'export' } | { readonly to: 'writeOut' } | { readonly to: 'chart' };

export interface StepperState extends StepResult {
  readonly notation: Notation;
  /** How many redexes the user has chosen. */
  readonly chosen: number;
  /** The ids of the hidden definitions. */
  readonly hidden: readonly string[];
  /** What led here. */
  readonly intent: Intent;
}
