/** What each kind of statement can do. It is plain data, so the server reads it without loading an evaluator. */
import type { Program } from './program';
import type { Level } from './results';

export interface Capabilities {
  /** The levels of its trace, in the order of `LEVELS`; none if it takes no steps. A later level shows as the last of these. */
  readonly levels: readonly Level[];
  /** The theory by which its reduction graph is drawn, if it has one. */
  readonly graph: 'value' | 'name' | false;
  /** Whether the stepper lets the user choose the next redex. */
  readonly choosesRedexes: boolean;
  /** Its CPS image is a `program` with the same answer, or an open `term` that still takes a continuation. */
  readonly cps: 'program' | 'term' | false;
  readonly needAsControl: boolean;
  /** Whether it runs on the machine, from whose transitions the chart of a run is made. */
  readonly chart?: true;
  readonly comparesStrategies: boolean;
  /** Whether a value that it answers can be written after `==>`. `stuck` always can. */
  readonly recordsValue: boolean;
}

export const LEVELS: readonly Level[] = ['outline', 'source', 'core', 'machine', 'cek'];

const EVAL = { levels: LEVELS, choosesRedexes: false, comparesStrategies: true, recordsValue: true } as const;
const REDUCE = { levels: ['outline', 'source', 'core'], choosesRedexes: true, comparesStrategies: false } as const;
const TYPEOF = { levels: [], choosesRedexes: false, comparesStrategies: false, recordsValue: true } as const;

/** Every verb goes by value unless it says otherwise. */
type ByStrategy = { readonly value: Capabilities } & Readonly<Partial<Record<Program['by'], Capabilities>>>;

const CAPABILITIES: Readonly<Record<Program['verb'], ByStrategy>> = {
  eval: {
    value: { ...EVAL, graph: 'value', cps: 'program', needAsControl: false, chart: true },
    name: { ...EVAL, graph: 'name', cps: 'program', needAsControl: false, chart: true },
    need: { ...EVAL, levels: ['outline', 'source', 'core', 'machine'], graph: false, cps: false, needAsControl: true },
  },
  reduce: {
    value: { ...REDUCE, graph: 'value', cps: 'term', needAsControl: false, recordsValue: true },
    name: { ...REDUCE, graph: 'name', cps: 'term', needAsControl: false, recordsValue: true },
    beta: { ...REDUCE, graph: 'name', cps: 'term', needAsControl: false, recordsValue: true },
    // Its answer is a CPS image, but `==>` takes a term of the source.
    cps: { ...REDUCE, graph: false, cps: 'term', needAsControl: false, recordsValue: false },
  },
  typeof: {
    value: { ...TYPEOF, graph: false, cps: 'term', needAsControl: false },
    effects: { ...TYPEOF, graph: false, cps: 'term', needAsControl: false },
  },
};

/** A statement with an error may have no strategy, or one that its verb lacks. It counts as going by value. */
export function capabilitiesOf({ verb, by }: { verb: Program['verb']; by: Program['by'] | undefined }): Capabilities {
  return CAPABILITIES[verb][by ?? 'value'] ?? CAPABILITIES[verb].value;
}

/** What may follow `by`. */
export function strategiesOf(verb: Program['verb']): readonly Program['by'][] {
  return Object.keys(CAPABILITIES[verb]) as Program['by'][];
}

export function isVerb(keyword: string): keyword is Program['verb'] {
  return Object.hasOwn(CAPABILITIES, keyword);
}
