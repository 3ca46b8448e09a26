import { chainItems, present } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { group, indent, LINE } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import type { Level, Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { plug } from '../../semantics/need/state';
import type { NeedFrame, NeedMove, NeedState } from '../../semantics/need/state';
import { initialNeedState, NeedMachine, stateUnderLets } from '../../semantics/need/transitions';
import { apply, ELLIPSIS, HOLE } from '../../terms/build';
import { arityOf, callOf, isNamed } from '../../terms/functions';
import { substituteVariable } from '../../terms/substitution';
import type { Mark, Term } from '../../terms/terms';
import { marked } from '../../terms/tree';
import { formOfRule } from '../rule-forms';
import { printState, printStep, stateNode } from '../step-printing';
import { SHORTENED } from '../shortening';
import { needSite } from '../sites/site';
import type { Site } from '../sites/site';
import { startOf } from '../trace-point';
import type { Shortening, SourcePoint, Start } from '../trace-point';
import type { StepDetail } from '../views';
import { flatLets, gathered, isBareTurn } from './flat-lets';
import type { Gathered } from './flat-lets';
import { namedOnce } from './recursive-values';

/** Further out than this, frames are shown as `…`. */
const MOST_FRAMES = 2000;

const MOVES: Readonly<Record<NeedMove, string>> = {
  variable: 'the value of this variable is needed',
  value: 'this is a value, so the context is rebuilt around it',
  operand: 'the term needs the value of one of its parts, and waits for it in an operand frame',
  redex: 'no part of the term has to be evaluated first, so it is the redex',
  lookup: 'the frames up to the binder of x become a continuation frame, and its term is evaluated',
  fill: 'the binder frames around a value move out over the operand frame that waits for it, which goes on',
  update: 'the binder frames around a value move out over the continuation frame, which becomes a binder of that value',
  force: 'the answer has a field that is not evaluated yet, so that field is next',
  done: 'only binder frames are left, so this is the answer',
};

/** A point in the trace of a `by need` statement. At `source` and `core`, the binder frames read as `let`s. */
export class NeedPoint implements SourcePoint {
  readonly byControl = false;
  readonly movesContext = false;
  readonly awaitsContinuation = false;

  private constructor(
    private readonly machine: NeedMachine,
    private readonly level: Level,
    private readonly state: NeedState,
    private readonly via: string,
  ) {}

  static start(
    evaluation: Evaluation,
    level: Level,
    { term, effects, resumed }: Start = startOf(evaluation),
  ): NeedPoint {
    const state = resumed ? stateUnderLets(term) : initialNeedState(term);
    const first = new NeedPoint(new NeedMachine(evaluation), level, { ...state, effects }, '');
    return first.at(first.state, '');
  }

  get rule(): string {
    return this.level === 'machine' ? this.state.phase : this.via;
  }

  get tick(): number {
    return this.state.tick;
  }

  get effects(): Effects {
    return this.state.effects;
  }

  /** A function in it may still mention shared terms, which are put in. */
  get value(): Term | undefined {
    const { phase, term, context } = this.state;
    if (phase !== 'done') return undefined;
    return chainItems(context).reduce(
      (inner, frame) => (frame.kind === 'binder' ? substituteVariable(inner, frame.name, frame.term) : inner),
      this.machine.laziness.forPrinting(term),
    );
  }

  next(): NeedPoint {
    return this.at(...this.stride());
  }

  site(): Site | undefined {
    return this.level === 'machine' || this.state.phase === 'done' ? undefined : needSite(this.state);
  }

  print(width: number, shortening?: Shortening): Printed {
    return this.show(this.state, this.redexMark, width, shortening !== undefined);
  }

  markedTerm(shortened: boolean): Term {
    return this.termOf(this.state, this.redexMark, shortened);
  }

  gathered(): Gathered {
    return gathered(chainItems(this.state.context), this.state.term);
  }

  private get redexMark(): Mark | undefined {
    return this.state.phase === 'reduce' ? 'redex' : undefined;
  }

  detail(width: number, continues: boolean): StepDetail {
    const { state, level, machine } = this;
    const shown = { before: this.print(width), place: state.phase === 'done' ? undefined : state.term.place };
    if (!continues) return shown;
    const [landed, rule] = this.stride();
    const form = landed.move ? MOVES[landed.move] : formOfRule(present(landed.rule), machine.evaluation);
    return {
      ...shown,
      after: this.show(landed, landed.rule ? 'result' : undefined, width),
      rule: level === 'machine' ? state.phase : rule,
      form,
    };
  }

  private at(landed: NeedState, rule: string): NeedPoint {
    return new NeedPoint(this.machine, this.level, this.level === 'machine' ? landed : this.settle(landed), rule);
  }

  private settle(from: NeedState): NeedState {
    let state = from;
    while (state.phase !== 'done') {
      if (state.phase === 'reduce' && !(this.level === 'source' && this.printsTheSame(state))) break;
      state = this.machine.transition(state);
    }
    return state;
  }

  /** A `let` becomes a frame, a definition becomes its `let rec`, or one turn of that gives its value. */
  private printsTheSame({ term, context }: NeedState): boolean {
    const { declarations } = this.machine.evaluation;
    if (term.kind === 'let') return this.machine.shares(term.pattern, term.value);
    if (term.kind !== 'global') return !!context && isBareTurn(context.head, term);
    const unfolded = declarations.unfold(term);
    return unfolded.kind === 'recursive' && declarations.definitionTiedAs(unfolded) !== undefined;
  }

  /** At `source`, a call takes its unfolding and the β steps that follow at once. */
  private stride(): [NeedState, string] {
    const { state, machine } = this;
    let landed = machine.transition(state);
    const { head } = callOf(state.term);
    if (this.level !== 'source' || !isNamed(head)) return [landed, landed.rule ?? ''];
    for (let betas = arityOf(head); betas > 0; betas--) {
      const atOnce = landed.term.kind === 'lambda' || (landed.term.kind === 'apply' && betas === arityOf(head));
      const poised = atOnce ? this.settle(landed) : undefined;
      const expected = landed.term.kind === 'apply' ? landed.term.callee : landed.term;
      if (poised?.phase !== 'reduce' || poised.term.kind !== 'apply' || poised.term.callee !== expected) break;
      landed = machine.transition(poised);
    }
    return [landed, head.name];
  }

  private termOf({ term, context }: NeedState, mark: Mark | undefined, shortened: boolean): Term {
    const [frames, cut] = framesOf(context, shortened);
    const focus = mark ? marked(term, mark) : term;
    const { declarations } = this.machine.evaluation;
    const whole = this.level === 'source' ? namedOnce(flatLets(frames, focus), declarations) : plug(frames, focus);
    return cut ? apply(ELLIPSIS, whole) : whole;
  }

  private show(state: NeedState, mark: Mark | undefined, width: number, shortened = false): Printed {
    const { evaluation } = this.machine;
    if (this.level !== 'machine') {
      const style = { folded: this.level === 'source', hoisted: true, shortened };
      return printStep(this.termOf(state, mark, shortened), style, width, evaluation);
    }
    const [frames, cut] = framesOf(state.context, shortened);
    const focus = mark ? marked(state.term, mark) : state.term;
    const shown = frames.map((frame, index) => [
      index === 0 ? '' : [',', LINE],
      `${frame.kind} `,
      (): Doc => stateNode(plug([frame], HOLE), evaluation),
    ]);
    return printState([stateNode(focus, evaluation), group('{', indent(shown), cut ? ', …}' : '}')], width, evaluation);
  }
}

/** The innermost frames, and whether there are more. */
function framesOf(context: Chain<NeedFrame>, shortened: boolean): [NeedFrame[], boolean] {
  const most = shortened ? SHORTENED.long : MOST_FRAMES;
  const frames = chainItems(context, most + 1);
  let cut = frames.length > most;
  if (!shortened) return [frames, cut];
  // A continuation frame holds all the frames between a variable and its binder.
  const kept = (cut ? frames.slice(0, SHORTENED.kept) : frames).map((frame) => {
    if (frame.kind !== 'continuation' || frame.waiting.length <= SHORTENED.long) return frame;
    cut = true;
    return { ...frame, waiting: frame.waiting.slice(0, SHORTENED.kept) };
  });
  return [kept, cut];
}
