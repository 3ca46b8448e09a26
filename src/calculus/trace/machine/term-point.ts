import { present } from '../../algorithms/recursion';
import type { Printed } from '../../program/results';
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import type { Binding, State } from '../../semantics/machine/state';
import { initialState } from '../../semantics/machine/step';
import { withTerm } from '../../terms/parts';
import type { Term } from '../../terms/terms';
import { marked } from '../../terms/tree';
import { narrowResult } from '../narrowing';
import { formOfRule } from '../rule-forms';
import { machinePosition } from '../sites/site';
import type { Site } from '../sites/site';
import { printStep } from '../step-printing';
import { startOf } from '../trace-point';
import type { Shortening, SourcePoint, Start } from '../trace-point';
import type { StepDetail } from '../views';
import { contextChangesOf, isContinuation, isControlStep, movesContext } from './context-changes';
import type { ContextChanges } from './context-changes';
import { MachinePoint } from './machine-point';
import { pictureAfter, pictureBefore } from './picture';
import { sketchesOf } from './sketches';
import type { Guess, SketchedStride } from './sketches';
import { formOfStride } from './source-forms';
import type { Stride } from './source-steps';
import { contract, focusOf, settleCore } from './stepping';
import type { Decorate, Focus } from './stepping';
import { shortenedTerm, wholeTerm } from './whole-term';

/** A point of a `source` or `core` trace, where a state is shown as a term. */
export class TermPoint extends MachinePoint implements SourcePoint {
  private constructor(
    evaluation: Evaluation,
    private readonly folded: boolean,
    state: State,
    readonly rule: string,
    readonly byControl: boolean,
    readonly movesContext: boolean,
  ) {
    super(evaluation, state);
  }

  static start(
    evaluation: Evaluation,
    level: 'source' | 'core',
    { term, effects }: Start = startOf(evaluation),
  ): TermPoint {
    const folded = level === 'source';
    const first = { ...initialState(term), effects };
    const state = folded ? sketchesOf(evaluation).settle(first) : settleCore(first, evaluation);
    return new TermPoint(evaluation, folded, state, '', false, false);
  }

  next(): TermPoint {
    const { rule, settled, through, guess } = this.stride();
    const moves = guess ? this.movesSketchedContext(guess) : movesContext(through, settled);
    const byControl = guess && !guess.form ? moves : through.some(isControlStep);
    return new TermPoint(this.evaluation, this.folded, settled, rule, byControl, moves);
  }

  get awaitsContinuation(): boolean {
    const { node } = this.focus;
    return !this.value && node.kind === 'apply' && node.callee.kind === 'lambda' && isContinuation(node.argument);
  }

  site(): Site | undefined {
    if (this.value) return undefined;
    const { node, stack, meta } = this.focus;
    const binder = node.kind === 'send' ? contextChangesOf([this.state]).found?.binder : undefined;
    return { node, binder, position: () => machinePosition(stack, meta) };
  }

  print(width: number, shortening?: Shortening): Printed {
    return this.show(this.markedTerm(shortening !== undefined), width, shortening !== undefined);
  }

  markedTerm(shortened: boolean): Term {
    const [focus, decorate] = this.withMarks({});
    if (!shortened) return wholeTerm(focus, decorate);
    return shortenedTerm(focus, decorate, () => this.binderAffected(), this.evaluation.printer.folding);
  }

  markedStep(): { before: Term; after: Term } {
    const stride = this.stride();
    return { before: wholeTerm(...this.withMarks(changesIn(stride))), after: resultOf(stride) };
  }

  detail(width: number, continues: boolean): StepDetail {
    const { evaluation, folded, focus } = this;
    const { control } = this.shown(this.state);
    const stride = continues ? this.stride() : undefined;
    const changes = changesIn(stride);
    const before = this.show(wholeTerm(...this.withMarks(changes)), width);
    const place = this.value ? undefined : focus.node.place;
    const shown = { before, place, pictureBefore: pictureBefore(control, changes, folded, evaluation) };
    if (!stride) return shown;

    const after = this.show(resultOf(stride), width);
    return {
      ...shown,
      after: narrowResult(before, after),
      rule: stride.rule,
      form: folded ? formOfStride(focus, stride, evaluation) : formOfRule(present(stride.landed.rule), evaluation),
      pictureAfter: pictureAfter(control, this.shown(stride.settled).control, folded, evaluation),
    };
  }

  private get focus(): Focus {
    return present(focusOf(this.shown(this.state).control));
  }

  private shown(state: State): State {
    return this.folded ? sketchesOf(this.evaluation).shown(state) : state;
  }

  private stride(): SketchedStride {
    return this.folded ? sketchesOf(this.evaluation).stride(this.state) : coreStride(this.state, this.evaluation);
  }

  /** Among layers the machine moves contexts at every step, so what counts is the step that is shown. */
  private movesSketchedContext({ stride }: Guess): boolean {
    const { node } = this.focus;
    if (!stride) return node.kind === 'apply';
    return (node.kind === 'apply' && isContinuation(node.callee)) || movesContext(stride.through, stride.settled);
  }

  /** The binder that the next step looks up, if it does. */
  private binderAffected(): Binding | undefined {
    try {
      return this.value ? undefined : contextChangesOf(this.stride().through).found;
    } catch (error) {
      if (error instanceof Stuck) return undefined;
      throw error;
    }
  }

  private show(term: Term, width: number, shortened = false): Printed {
    return printStep(term, { folded: this.folded, hoisted: true, shortened }, width, this.evaluation);
  }

  private withMarks(changes: ContextChanges): [Focus, Decorate] {
    const { focus } = this;
    // The redex of a return reaches from its binder.
    const returning = focus.node.kind === 'send' ? contextChangesOf([this.shown(this.state)]).found : undefined;
    const node = (this.value ?? returning) ? focus.node : marked(focus.node, 'redex');
    const captures = changes.passed === 'segment' || changes.frames === 'continuation';
    const edge = changes.passed === 'segment' ? changes.found : focus.meta?.head;
    const decorate: Decorate = (part, binding) => {
      if (part.kind === 'binder') return binding === returning ? marked(part, 'redex') : part;
      const surrounds = captures && binding === edge && part.kind === 'send' && part.term !== node;
      return surrounds ? withTerm(part, marked(part.term, 'captured')) : part;
    };
    return [{ ...focus, node }, decorate];
  }
}

function changesIn(stride: SketchedStride | undefined): ContextChanges {
  return contextChangesOf((stride?.guess ? stride.guess.stride : stride)?.through ?? []);
}

function resultOf(stride: SketchedStride): Term {
  const landed = present(focusOf((stride.guess ?? stride).landed.control));
  return wholeTerm({ ...landed, node: marked(landed.node, 'result') });
}

function coreStride(from: State, evaluation: Evaluation): Stride {
  const landed = contract(from, evaluation);
  return { rule: present(landed.rule), through: [from], landed, settled: settleCore(landed, evaluation) };
}
