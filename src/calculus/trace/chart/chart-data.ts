/** A whole run as lanes and marks. It is plain data, and says nothing of pixels. */
import type { Answer } from '../../program/results';

/** The top level, a binder, or several alike that are never alive together. */
export interface Lane {
  /** As the user wrote it, such as `reset` or `try … handle ^e`. */
  readonly label: string;
  /** How many captures with several resumptions lead here. */
  readonly depth: number;
}

export type MarkKind = 'enter' | 'return' | 'capture' | 'resume' | 'drop' | 'print' | 'end';

/** A step of `source`, and the machine's ticks from its start to the start of the next. */
export interface Moment {
  readonly step: number;
  readonly tick: number;
  readonly until: number;
}

export interface ChartMark extends Moment {
  readonly kind: MarkKind;
  /** The lanes of the run before and after it, by index. */
  readonly from: number;
  readonly to: number;
  /** The rule of its step, or `jump`; or, for a `print`, the line. */
  readonly text: string;
  /** For a `resume`: the index of its capture among the marks. */
  readonly capture?: number;
  /** For a `capture`: how often the recorded run resumes it, and what the outline calls its continuation. */
  readonly resumptions?: number;
  readonly name?: string;
}

export interface Chart {
  /** The top level first, and each binder below the one around it. */
  readonly lanes: readonly Lane[];
  /** In the order of the run. There are none if the statement has no chart. */
  readonly marks: readonly ChartMark[];
  /** Why there is no chart, or only that of the beginning. */
  readonly note?: string;
  /** If the run ended, or met a limit of its own. */
  readonly answer?: Answer;
}
