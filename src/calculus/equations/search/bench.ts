/** Runs the two programs that a candidate makes of an equation. */
import type { Declaration, Program } from '../../program/program';
import type { Evaluation } from '../../runtime/evaluation';
import type { Term } from '../../terms/terms';
import type { Effort } from '../shared/effort';
import { programOf } from './candidate';
import type { Candidate } from './candidate';
import { compare } from './comparison';
import type { Comparison } from './comparison';
import { settingOf } from './setting';
import type { Setting } from './setting';
import { runTrial } from './trial';
import type { Trial } from './trial';

export interface Outcome {
  readonly candidate: Candidate;
  readonly trials: readonly [Trial, Trial];
  readonly comparison: Comparison;
}

export class Bench {
  readonly setting: Setting;
  /** With the vocabulary among its declarations. */
  readonly evaluation: Evaluation;
  private readonly quick: Evaluation;
  private readonly expanded: readonly [Term, Term];

  constructor(
    readonly sides: readonly [Term, Term],
    program: Program,
    private readonly effort: Effort,
  ) {
    const declarations = new Map([...(program.vocabulary?.declarations ?? []), ...program.declarations]);
    const by = program.by === 'cps' ? 'value' : program.by;
    const running: Program = { ...program, verb: 'eval', by, declarations, expected: undefined };
    this.evaluation = effort.evaluation(running);
    this.setting = settingOf(sides, running, this.evaluation);
    // Macros are expanded once, and not in each of thousands of runs.
    const { macros } = this.evaluation;
    const expand = (each: Declaration): Declaration => ({ ...each, body: macros.expandAll(each.body) });
    const bodies = new Map([...declarations].map(([id, each]) => [id, each.kind === 'def' ? expand(each) : each]));
    this.quick = effort.evaluation({ ...running, declarations: bodies, delimiters: [] });
    this.expanded = [macros.expandAll(sides[0]), macros.expandAll(sides[1])];
  }

  try(candidate: Candidate, steps: number): Outcome {
    return this.run(candidate, this.expanded, steps, this.quick);
  }

  /** Runs the very programs that the reader is given, by the statement's strategy or by value. */
  confirm(candidate: Candidate, steps: number, by?: 'value'): Outcome {
    const evaluation = by ? this.effort.evaluation({ ...this.evaluation.program, by }) : this.evaluation;
    return this.run(candidate, this.sides, steps, evaluation);
  }

  private run(
    candidate: Candidate,
    [left, right]: readonly [Term, Term],
    steps: number,
    evaluation: Evaluation,
  ): Outcome {
    const trial = (side: Term): Trial => runTrial(programOf(candidate, side), steps, evaluation, this.effort);
    const trials = [trial(left), trial(right)] as const;
    return { candidate, trials, comparison: compare(...trials) };
  }
}
