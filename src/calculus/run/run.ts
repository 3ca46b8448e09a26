/** Which semantics a statement asks for. Everything that runs or traces one starts here. */
import { checkDerivation } from '../derivations/check';
import { refuteExpectation } from '../equations/equation';
import { checkExpansionSize } from '../macros/size';
import type { Budget } from '../program/budget';
import { writtenTerms } from '../program/program';
import type { Program } from '../program/program';
import type { Answer, Level, Notation, TraceOptions } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import type { Effects } from '../runtime/effects';
import { asFailure, conclude } from '../runtime/ending';
import type { Ending, Judge } from '../runtime/ending';
import { Evaluation } from '../runtime/evaluation';
import { evaluate } from '../semantics/compiled/evaluate';
import { normalForm } from '../semantics/normalising/normal-form';
import { byName } from '../semantics/reduction/by-name';
import { byValue } from '../semantics/reduction/by-value';
import type { Rules } from '../semantics/reduction/site';
import type { Term } from '../terms/terms';
import { CekPoint } from '../trace/cek/cek-point';
import { StatePoint } from '../trace/machine/state-point';
import { TermPoint } from '../trace/machine/term-point';
import { NeedPoint } from '../trace/need/need-point';
import { OutlinePoint } from '../trace/outline/outline-point';
import { ReductionPoint } from '../trace/reduction/reduction-point';
import { SidesPoint } from '../trace/reduction/sides-point';
import type { SourcePoint, Start, TracePoint } from '../trace/trace-point';
import type { Choice } from '../trace/views';
import { betaEta, compareImages, imageProgram, imagesRefute } from '../translations/cps/equations';
import { typeAnswer } from '../types/typeof';
import { strategyNote } from './strategy-note';

interface Semantics extends Judge {
  readonly run: (term: Term, effects: Effects, evaluation: Evaluation) => Ending;
  readonly firstTerm: (
    evaluation: Evaluation,
    level: 'source' | 'core',
    choices: readonly Choice[],
    start?: Start,
  ) => SourcePoint;
  /** Only for `reduce`. */
  readonly rules?: Rules;
  /** Without a machine, that level shows as `core`. */
  readonly firstState?: (evaluation: Evaluation) => TracePoint;
  /** Without an environment machine, that level shows as `machine`. */
  readonly firstCek?: (evaluation: Evaluation) => TracePoint;
}

const EVALUATION: Semantics = {
  run: evaluate,
  firstTerm: (evaluation, level, _, start) => TermPoint.start(evaluation, level, start),
  firstState: (evaluation) => StatePoint.start(evaluation),
  firstCek: (evaluation) => CekPoint.start(evaluation),
};

const BY_NEED: Semantics = {
  run: evaluate,
  firstTerm: (evaluation, level, _, start) => NeedPoint.start(evaluation, level, start),
  firstState: (evaluation) => NeedPoint.start(evaluation, 'machine'),
};

function reduction(rules: Rules): Semantics {
  return {
    run: (term, effects, evaluation) => normalForm(rules, term, effects, evaluation),
    firstTerm: (evaluation, level, choices, start) =>
      ReductionPoint.start(rules, evaluation, level === 'source', choices, start),
    rules,
  };
}

function semanticsOf(source: Evaluation): Semantics {
  const { verb, by, calculus } = source.program;
  if (by === 'cps')
    return { ...reduction(betaEta), compare: imagesRefute(calculus) ? compareImages : () => refuteExpectation(source) };
  if (verb === 'reduce') return reduction(by === 'value' ? byValue : byName);
  return by === 'need' ? BY_NEED : EVALUATION;
}

/** Dynamic variables have no types and no lazy semantics, and their calculus has no CPS image. */
function lacksMeaning({ program, declarations }: Evaluation): boolean {
  const { calculus, verb, by } = program;
  if (calculus !== 'lambda_dynamic' || (verb !== 'typeof' && by === 'value')) return false;
  const isDynamic = (term: Term): boolean => declarations.reaches(term, ({ kind }) => kind === 'dynamic');
  return by === 'cps' || writtenTerms(program).some(isDynamic);
}

/** A statement that is ready to run. */
export class Run {
  private constructor(
    readonly evaluation: Evaluation,
    private readonly semantics: Semantics,
  ) {}

  /** A `typeof`, or a statement that cannot start, gives its answer at once. */
  static start(program: Program, budget: Budget, notation: Notation): Run | Answer {
    const source = new Evaluation(program, budget, notation);
    try {
      checkExpansionSize(source.declarations);
      if (lacksMeaning(source)) throw source.faults.dynamicByValue(program.term);
      if (program.verb === 'typeof') return typeAnswer(source);
      const evaluation = program.by === 'cps' ? new Evaluation(imageProgram(source), budget, notation) : source;
      return new Run(evaluation, semanticsOf(source));
    } catch (error) {
      return conclude({ result: asFailure(error), effects: NO_EFFECTS, steps: 0 }, source, EVALUATION);
    }
  }

  /** By the fastest means that there is. */
  answer(): Answer {
    const { evaluation } = this;
    const ending = this.semantics.run(evaluation.program.term, NO_EFFECTS, evaluation);
    const answer = this.conclude(ending);
    const note = answer.holds ? undefined : strategyNote(ending, evaluation);
    return note === undefined ? answer : { ...answer, note };
  }

  /** The verdicts on its written steps. */
  check(): Answer {
    const { evaluation, semantics } = this;
    return checkDerivation(evaluation, {
      ...semantics,
      firstPoint: (level, start) => semantics.firstTerm(evaluation, level, [], start),
    });
  }

  firstPoint(level: Level, { choices = [], reach = Infinity }: Pick<TraceOptions, 'choices' | 'reach'>): TracePoint {
    const { by, expected } = this.evaluation.program;
    const first = this.pointAt(level, choices, reach);
    if (by !== 'cps' || expected?.kind !== 'term') return first;
    return new SidesPoint(first, ({ tick, effects }) => {
      const later = choices.map((choice) => ({ ...choice, step: choice.step - tick - 1 }));
      return this.pointAt(level, later, reach, { term: expected.term, effects });
    });
  }

  private pointAt(level: Level, choices: readonly Choice[], reach: number, start?: Start): TracePoint {
    const { evaluation, semantics } = this;
    if (level === 'cek' && semantics.firstCek) return semantics.firstCek(evaluation);
    if (level === 'machine' || level === 'cek')
      return semantics.firstState?.(evaluation) ?? semantics.firstTerm(evaluation, 'core', choices, start);
    if (level !== 'outline') return semantics.firstTerm(evaluation, level, choices, start);
    return OutlinePoint.start(semantics.firstTerm(evaluation, 'source', choices, start), evaluation, reach);
  }

  conclude(ending: Ending): Answer {
    return conclude(ending, this.evaluation, this.semantics);
  }
}

/** Runs a statement, and compares the result with what it expects. */
export function answer(program: Program, budget: Budget, notation: Notation): Answer {
  // Written steps are those of the source, whatever a `reduce by cps` does with its answer.
  const run = Run.start(
    program.derivation && program.by === 'cps' ? { ...program, by: 'value' } : program,
    budget,
    notation,
  );
  if (!(run instanceof Run)) return run;
  return program.derivation ? run.check() : run.answer();
}
