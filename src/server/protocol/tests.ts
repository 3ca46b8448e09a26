/** Statements with `==>` or steps, as tests. */
import type { Location, Range } from 'vscode-languageserver';

export interface TestCase {
  /** Unique in its file. It outlasts edits of other statements and of the expected answer. */
  readonly id: string;
  readonly label: string;
  readonly range: Range;
}

export interface RunTestsParams {
  readonly uri: string;
  readonly ids: readonly string[];
  /** The client's number for this request, which its results repeat. */
  readonly run: number;
}

export interface TestFault {
  readonly message: string;
  readonly location: Location;
}

export type TestVerdict =
  | { readonly verdict: 'passed' }
  | { readonly verdict: 'errored'; readonly message: string; readonly location: Location }
  | {
      readonly verdict: 'failed';
      readonly message: string;
      readonly location: Location;
      readonly expected: string;
      readonly actual: string;
    }
  /** Of a derivation: each step that does not hold. */
  | { readonly verdict: 'failed' | 'errored'; readonly faults: readonly TestFault[] };

/** A test that is cancelled or no longer there has no result. */
export type TestResult = TestVerdict & {
  readonly run: number;
  readonly id: string;
  readonly output: readonly string[];
  readonly milliseconds: number;
};
