/** Which semantics a statement asks for. Everything that runs or traces one starts here. */
import type { Budget } from './budget';
import { NO_EFFECTS } from './computation';
import type { Effects } from './computation';
import { betaEta, compareImages, imageProgram } from './cps/equations';
import { Evaluation } from './evaluation';
import { evaluate } from './fast/evaluate';
import { evaluateOnMachine } from './machine/evaluate';
import { StateStop } from './machine/state-stop';
import { TermStop } from './machine/term-stop';
import { checkExpansionSize } from './macros/size';
import { NeedStop } from './need/need-stop';
import { asFailure, conclude } from './outcome';
import type { Ending, Judge } from './outcome';
import type { Program } from './program';
import { byName } from './reduction/by-name';
import { normalise } from './reduction/normalise';
import { ReductionStop } from './reduction/reduction-stop';
import { byValue } from './reduction/rules';
import type { Rules } from './reduction/site';
import type { Answer, Level, Notation } from './results';
import type { Term } from './terms';
import type { Stop } from './trace/stop';
import type { Choice } from './trace/views';
import { typeAnswer } from './types/answer';

interface Semantics extends Judge {
  readonly run: (term: Term, effects: Effects, evaluation: Evaluation) => Ending;
  readonly firstStop: (evaluation: Evaluation, level: Level, choices: readonly Choice[]) => Stop;
}

const EVALUATION: Semantics = {
  run: evaluate,
  firstStop: (evaluation, level) =>
    level === 'machine' ? StateStop.start(evaluation) : TermStop.start(evaluation, level),
};

function reduction(rules: Rules): Semantics {
  return {
    run: (term, effects, evaluation) => normalise(rules, term, effects, evaluation),
    firstStop: (evaluation, level, choices) => ReductionStop.start(rules, evaluation, level === 'source', choices),
  };
}

function semanticsOf({ verb, by }: Program): Semantics {
  if (by === 'cps') return { ...reduction(betaEta), compare: compareImages };
  if (verb === 'reduce') return reduction(by === 'value' ? byValue : byName);
  if (by === 'need') return { run: evaluate, firstStop: (evaluation, level) => NeedStop.start(evaluation, level) };
  return by === 'name' ? { ...EVALUATION, run: evaluateOnMachine } : EVALUATION;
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
      if (program.verb === 'typeof') return typeAnswer(source);
      const evaluation = program.by === 'cps' ? new Evaluation(imageProgram(source), budget, notation) : source;
      return new Run(evaluation, semanticsOf(program));
    } catch (error) {
      return conclude({ result: asFailure(error), effects: NO_EFFECTS, steps: 0 }, source, EVALUATION);
    }
  }

  /** By the fastest means that there is. */
  answer(): Answer {
    return this.conclude(this.semantics.run(this.evaluation.program.term, NO_EFFECTS, this.evaluation));
  }

  firstStop(level: Level, choices: readonly Choice[] = []): Stop {
    return this.semantics.firstStop(this.evaluation, level, choices);
  }

  conclude(ending: Ending): Answer {
    return conclude(ending, this.evaluation, this.semantics);
  }
}
