/** The server's own messages and settings. This is all that the extension and the webviews know of it. */
import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { Level, Notation, Outcome } from '../../calculus/program/results';
import type { LIBRARY_SCHEME as LibraryScheme } from '../../language';
import type { ChartParams, ChartResult } from './chart';
import type { GraphParams, GraphResult } from './graph';
import type { PanelTargetParams } from './panel-target';
import type { ExportFormat, StepParams, StepResult, WatchParams, WatchResult } from './stepper';
import type { RunTestsParams, TestCase, TestResult } from './tests';

export type { Level, Notation };

/** The `lmu` section of the client's configuration, also accepted as `initializationOptions.settings`. */
export interface Settings {
  readonly live: { readonly enabled: boolean; readonly steps: number; readonly milliseconds: number };
  readonly run: { readonly seconds: number };
  readonly notation: Notation;
  readonly derivations: { readonly hints: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  live: { enabled: true, steps: 5_000_000, milliseconds: 500 },
  run: { seconds: 60 },
  notation: 'ascii',
  derivations: { hints: true },
};

export interface InitializationOptions {
  /**
   * Set by our extension. It draws answers itself and implements `CLIENT_COMMANDS`, so it gets `lmu/answers` and no
   * inlay hints. Other clients get inlay hints, and lenses whose commands the server executes.
   */
  readonly lmuClient?: boolean;
  /** It answers the requests of files.ts. */
  readonly readsFiles?: boolean;
  readonly settings?: Partial<Settings>;
}

/** In a browser, the first message to the server's worker. The protocol's own follow. */
export interface WorkerGreeting {
  /** The address of the script that runs programs. */
  readonly jobsScript: string;
}

export interface InlineAnswer {
  /** The whole statement, or the part of a derivation that is judged. It belongs at the end of the last line. */
  readonly range: Range;
  /** It is the mark of the steps that end on its line, and its details may hold HTML. */
  readonly step?: boolean;
  readonly status: Outcome['status'];
  readonly holds?: boolean;
  /** Ready to show, on one line: `⇒ 24`, `⇒ 4 ✓`, `stuck: …`. */
  readonly label: string;
  /** Markdown with the whole answer and the printed output. */
  readonly details: string;
}

/**
 * Every answer known for this version of the document; it replaces the earlier ones. Just after an edit of a long file
 * it has only those near the edit, and is not `complete`.
 */
export interface AnswersParams {
  readonly uri: string;
  readonly version: number;
  readonly answers: readonly InlineAnswer[];
  /** False while statements are still running. */
  readonly complete: boolean;
  /** A derivation that has an error while it is typed. The marks of the steps that no edit touched may stay. */
  readonly unfinished?: Range;
}

/** With no range, every statement. An empty range means the statement there, any other what it selects. */
export interface RunParams {
  readonly uri: string;
  readonly range?: Range;
}

export interface TraceParams {
  readonly uri: string;
  /** As for `RunParams`. */
  readonly range: Range;
  readonly level?: Level;
  /** Where the stepper opens. */
  readonly step?: number;
  /** In place of `step`: open where this subterm is first the redex. */
  readonly watch?: StepParams['watch'];
}

export interface ExportParams extends TraceParams {
  readonly format: ExportFormat;
  readonly choices?: StepParams['choices'];
  readonly notation: Notation;
}

/** With a `level`, it comes from the stepper. */
export interface WriteOutParams extends PanelTargetParams {
  readonly level?: Level;
  readonly choices?: StepParams['choices'];
  readonly notation?: Notation;
}

/** The `note` says why the steps stop early. */
export type WriteOutResult =
  | { readonly version: number; readonly edits: readonly TextEdit[]; readonly note?: string }
  | { readonly refusal: string };

/** What a view beside the editor shows of a statement. */
export type Translation = 'cps' | 'need-as-control' | 'strategies';

export interface TranslationParams {
  readonly uri: string;
  /** Anywhere in the statement. */
  readonly position: Position;
  readonly into: Translation;
  /** For `cps`: keep the administrative redexes. */
  readonly literal?: boolean;
}

/** A report in plain text. */
export interface Report {
  readonly text: string;
}

export interface Notifications {
  'lmu/answers': AnswersParams;
  /** Sent as each statement of an `lmu/run` ends. */
  'lmu/runOutput': Report;
  /** Sent as each test of an `lmu/runTests` ends. */
  'lmu/testResult': TestResult;
}

/** Of the uris of the library's files. */
export const LIBRARY_SCHEME: typeof LibraryScheme = 'lmu-library';

/** All can be cancelled. */
export interface ConvertParams {
  readonly uri: string;
  readonly notation: Notation;
}

export type ConvertResult =
  { readonly version: number; readonly edits: readonly TextEdit[] } | { readonly refusal: string };

export interface Requests {
  'lmu/chart': { params: ChartParams; result: ChartResult };
  'lmu/convert': { params: ConvertParams; result: ConvertResult };
  'lmu/export': { params: ExportParams; result: Report };
  'lmu/graph': { params: GraphParams; result: GraphResult };
  'lmu/libraryText': { params: { readonly uri: string }; result: string | null };
  'lmu/run': { params: RunParams; result: null };
  'lmu/runTests': { params: RunTestsParams; result: null };
  /** Of an open document, or of a file on disk. */
  'lmu/tests': { params: { readonly uri: string }; result: readonly TestCase[] };
  'lmu/step': { params: StepParams; result: StepResult };
  'lmu/translation': { params: TranslationParams; result: Report };
  'lmu/trace': { params: TraceParams; result: Report };
  'lmu/watch': { params: WatchParams; result: WatchResult };
  'lmu/writeOut': { params: WriteOutParams; result: WriteOutResult };
}

/** Commands of the extension that lenses and hovers name. Their one argument is a `RunParams` or a `TraceParams`. */
export const CLIENT_COMMANDS = { run: 'lmu.run', runAll: 'lmu.runAll', trace: 'lmu.trace' } as const;

/** Named by a code action. Its argument is a `WriteOutParams`. The server executes it for other clients. */
export const WRITE_OUT_COMMAND = 'lmu.writeOutSteps';

/** Commands that only open a panel, and so are offered to no other client. Their argument is a `TraceParams`. */
export const PANEL_COMMANDS = { graph: 'lmu.graph', strategies: 'lmu.compareStrategies' } as const;
