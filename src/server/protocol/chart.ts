/** The chart of a whole run, laid out. The SVG file and the stepper's page both draw exactly these shapes. */
import type { Notation } from '../../calculus/program/results';
import type { Moment } from '../../calculus/trace/chart/chart-data';
import type { PanelTargetParams, PanelTargetResult } from './panel-target';

/** An SVG element. Its `class` gives its colours. */
export interface Shape {
  readonly tag: 'path' | 'circle' | 'rect' | 'text';
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly text?: string;
}

export interface DrawnMark extends Moment {
  readonly x: number;
  readonly y: number;
  readonly title: string;
  readonly shapes: readonly Shape[];
}

export interface Drawing {
  readonly height: number;
  /** The names of the lanes. They have coordinates of their own, so that they can stay while the rest scrolls. */
  readonly gutter: { readonly width: number; readonly shapes: readonly Shape[] };
  readonly width: number;
  /** Lanes, the path of the run, and arrows. */
  readonly lines: readonly Shape[];
  readonly marks: readonly DrawnMark[];
  /** What each kind of mark that occurs means. */
  readonly legend: { readonly width: number; readonly height: number; readonly shapes: readonly Shape[] };
}

export interface ChartParams extends PanelTargetParams {
  readonly notation: Notation;
}

export interface ChartResult extends PanelTargetResult {
  /** As in `StepResult`. */
  readonly version?: string;
  readonly drawing?: Drawing;
  readonly note?: string;
}

/** From the extension to the stepper's page. */
export interface ChartState extends ChartResult {
  readonly channel: 'chart';
}
