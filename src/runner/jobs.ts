/** The kinds of work that a worker does, and the messages that carry them. */
import type { Program, WholeFile } from '../calculus/program/program';
import type { Chart } from '../calculus/trace/chart/chart-data';
import type { GraphOptions, ReductionGraph } from '../calculus/trace/reduction/graph-data';
import type { Answer, Notation, Outcome, Trace, TraceOptions, TraceStep } from '../calculus/program/results';
import type { Choice, StepView, ViewRequest } from '../calculus/trace/views';

export interface Refusal {
  readonly refusal: string;
}

export type Translated = { readonly text: string } | Refusal;

export interface Layout {
  readonly notation: Notation;
  readonly width: number;
}

/** A new kind needs a row here, one in `INTERRUPTED`, and one in handlers.ts. */
export interface Jobs {
  cpsOfFile: {
    request: {
      readonly file: WholeFile;
      readonly options: { readonly pass: 1 | 2; readonly notation: Notation; readonly literal?: boolean };
    };
    response: Translated;
  };
  cpsOfStatement: {
    request: { readonly program: Program; readonly options: Layout & { readonly literal?: boolean } };
    response: { readonly first: string; readonly second: string } | Refusal;
  };
  needAsControl: { request: { readonly program: Program; readonly options: Layout }; response: Translated };
  needAsControlOfFile: { request: { readonly file: WholeFile; readonly options: Layout }; response: Translated };
  /** With `hints` false, the verdicts on steps come without their help. Only this job reads a statement's steps. */
  answer: {
    request: { readonly program: Program; readonly notation: Notation; readonly hints?: boolean };
    response: Answer;
  };
  chart: { request: { readonly program: Program; readonly notation: Notation }; response: Chart };
  graph: { request: { readonly program: Program; readonly options: GraphOptions }; response: ReductionGraph };
  /** If it is `streamed`, its steps come in parts while it runs, and the response has none. */
  trace: {
    request: { readonly program: Program; readonly options: TraceOptions; readonly streamed?: boolean };
    response: Trace;
  };
  /** Requests with one `key` have the same program. Each carries it, since the worker may be a new one. */
  step: {
    request: {
      readonly key: string;
      readonly program: Program;
      readonly choices: readonly Choice[];
      readonly view: ViewRequest;
    };
    response: StepView | Answer;
  };
}

export type JobKind = keyof Jobs;
export type Request<K extends JobKind> = Jobs[K]['request'];
export type Response<K extends JobKind> = Jobs[K]['response'];

/** What each job may use. Either may be `Infinity`. */
export interface Limits {
  readonly steps: number;
  readonly milliseconds: number;
}

/** Why a job gave no response of its own. */
export type Interruption = Exclude<Outcome, { status: 'value' }>;

/** The response that stands in for an interrupted job's, so that callers have one case to handle. */
export const INTERRUPTED: { readonly [K in JobKind]: (request: Request<K>, why: Interruption) => Response<K> } = {
  answer: ({ program }, why) => interruptedAnswer(program, why),
  chart: ({ program }, why) => ({ lanes: [], marks: [], answer: interruptedAnswer(program, why) }),
  cpsOfFile: (_, { message }) => ({ refusal: message }),
  cpsOfStatement: (_, { message }) => ({ refusal: message }),
  graph: (_, failure) => ({ nodes: [], edges: [], failure }),
  needAsControl: (_, { message }) => ({ refusal: message }),
  needAsControlOfFile: (_, { message }) => ({ refusal: message }),
  step: ({ program }, why) => interruptedAnswer(program, why),
  trace: ({ program }, why) => ({ steps: [], answer: interruptedAnswer(program, why) }),
};

function interruptedAnswer(program: Program, why: Interruption): Answer {
  // Steps that were not checked neither hold nor fail.
  if (program.derivation) {
    const limit = why.status === 'limit' ? why.limit : 'undecided';
    return { status: 'limit', limit, message: why.message, output: [], steps: 0 };
  }
  return { ...why, output: [], steps: 0, ...(program.expected && { holds: false }) };
}

/** Jobs travel together, so the declarations that they share are copied once. */
export interface Batch<K extends JobKind = JobKind> {
  readonly kind: K;
  readonly requests: readonly Request<K>[];
  readonly limits: Limits;
}

/** What a job may report before it has finished. */
export type Part = readonly TraceStep[];

export interface Finished<K extends JobKind> {
  readonly response: Response<K>;
  readonly milliseconds: number;
}

/** A batch is answered by `started`, a `finished` for each job in order, and `idle`; or else by `unreadable`. */
export type Reply =
  | { readonly type: 'started' }
  | { readonly type: 'part'; readonly part: Part }
  | ({ readonly type: 'finished' } & Finished<JobKind>)
  /** A worker whose heap is `swollen` leaves the rest of the batch to its successor. */
  | { readonly type: 'idle'; readonly swollen: boolean }
  | { readonly type: 'unreadable' };
