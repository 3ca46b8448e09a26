import { present } from '../../algorithms/recursion';
import type { Printed } from '../../program/results';
import type { Evaluation } from '../../runtime/evaluation';
import type { State } from '../../semantics/machine/state';
import { initialState } from '../../semantics/machine/step';
import { withTerm } from '../../terms/parts';
import { marked } from '../../terms/tree';
import { narrowResult } from '../narrowing';
import { formOfRule } from '../rule-forms';
import { printStep } from '../step-printing';
import type { TracePoint } from '../trace-point';
import type { StepDetail } from '../views';
import { contextChangesOf, isControlStep } from './context-changes';
import type { ContextChanges } from './context-changes';
import { MachinePoint } from './machine-point';
import { pictureAfter, pictureBefore } from './picture';
import { formOfStride } from './source-forms';
import { settleSource, sourceStride } from './source-steps';
import type { Stride } from './source-steps';
import { canExpand, contract, focusOf, settle } from './stepping';
import type { Decorate, Focus } from './stepping';
import { wholeTerm } from './whole-term';

/** A point of a `source` or `core` trace, where a state is shown as a term. */
export class TermPoint extends MachinePoint implements TracePoint {
  private constructor(
    evaluation: Evaluation,
    private readonly folded: boolean,
    state: State,
    readonly rule: string,
    readonly byControl: boolean,
  ) {
    super(evaluation, state);
  }

  static start(evaluation: Evaluation, level: 'source' | 'core'): TermPoint {
    const folded = level === 'source';
    const state = (folded ? settleSource : settleCore)(initialState(evaluation.program.term), evaluation);
    return new TermPoint(evaluation, folded, state, '', false);
  }

  next(): TermPoint {
    const { rule, settled, through } = this.stride();
    return new TermPoint(this.evaluation, this.folded, settled, rule, through.some(isControlStep));
  }

  print(width: number): Printed {
    return this.printBefore(width, {});
  }

  detail(width: number, continues: boolean): StepDetail {
    const { evaluation, folded, focus } = this;
    const { control } = this.state;
    const stride = continues ? this.stride() : undefined;
    const changes = contextChangesOf(stride?.through ?? []);
    const before = this.printBefore(width, changes);
    const place = this.value ? undefined : focus.node.place;
    const shown = { before, place, pictureBefore: pictureBefore(control, changes, folded, evaluation) };
    if (!stride) return shown;

    const landed = present(focusOf(stride.landed.control));
    const after = printStep(
      wholeTerm({ ...landed, node: marked(landed.node, 'result') }),
      { folded, hoisted: true },
      width,
      evaluation,
    );
    return {
      ...shown,
      after: narrowResult(before, after),
      rule: stride.rule,
      form: folded ? formOfStride(focus, stride, evaluation) : formOfRule(present(stride.landed.rule), evaluation),
      pictureAfter: pictureAfter(control, stride.settled.control, folded, evaluation),
    };
  }

  private get focus(): Focus {
    return present(focusOf(this.state.control));
  }

  private stride(): Stride {
    return (this.folded ? sourceStride : coreStride)(this.state, this.evaluation);
  }

  private printBefore(width: number, changes: ContextChanges): Printed {
    const { focus } = this;
    // The redex of a return reaches from its binder.
    const returning = focus.node.kind === 'send' ? contextChangesOf([this.state]).found : undefined;
    const node = (this.value ?? returning) ? focus.node : marked(focus.node, 'redex');
    const captures = changes.passed === 'segment' || changes.frames === 'continuation';
    const edge = changes.passed === 'segment' ? changes.found : focus.meta?.head;
    const decorate: Decorate = (part, binding) => {
      if (part.kind === 'binder') return binding === returning ? marked(part, 'redex') : part;
      const surrounds = captures && binding === edge && part.kind === 'send' && part.term !== node;
      return surrounds ? withTerm(part, marked(part.term, 'captured')) : part;
    };
    return printStep(
      wholeTerm({ ...focus, node }, decorate),
      { folded: this.folded, hoisted: true },
      width,
      this.evaluation,
    );
  }
}

function settleCore(state: State, evaluation: Evaluation): State {
  return settle(state, evaluation, (term) => canExpand(term, evaluation));
}

function coreStride(from: State, evaluation: Evaluation): Stride {
  const landed = contract(from, evaluation);
  return { rule: present(landed.rule), through: [from], landed, settled: settleCore(landed, evaluation) };
}
