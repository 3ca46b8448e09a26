import { chainItems, present } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { group, indent, LINE } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import { symbol } from '../../printing/words';
import type { Printed } from '../../program/results';
import type { Evaluation } from '../../runtime/evaluation';
import { plugStack } from '../../semantics/machine/state';
import type { Control, MachineRule, Meta, Stack } from '../../semantics/machine/state';
import { initialState, transition } from '../../semantics/machine/step';
import { ELLIPSIS, HOLE } from '../../terms/build';
import type { Node } from '../../terms/terms';
import { marked } from '../../terms/tree';
import { formOfRule, inNotation } from '../rule-forms';
import { SHORTENED } from '../shortening';
import { printState, stateNode } from '../step-printing';
import type { Shortening, TracePoint } from '../trace-point';
import type { StepDetail } from '../views';
import { contextChangesOf } from './context-changes';
import { MachinePoint } from './machine-point';
import { pictureAfter, pictureBefore } from './picture';
import { canExpand, focusOf } from './stepping';
import { formOfMove } from './transition-forms';

/** Of a longer stack or environment, only the innermost part is shown. */
const MOST_SHOWN = 500;

const CONTROL_RULES: readonly (MachineRule | undefined)[] = ['mu', 'return', 'capture', 'end'];

/** A point of a `machine` trace. Its rule is the state's phase. */
export class StatePoint extends MachinePoint implements TracePoint {
  static start(evaluation: Evaluation): StatePoint {
    return new StatePoint(evaluation, initialState(evaluation.program.term));
  }

  get rule(): string {
    return this.state.control.phase;
  }

  get byControl(): boolean {
    return CONTROL_RULES.includes(this.state.rule);
  }

  /** Macros are shown expanded, so the states that expand them are passed over. */
  next(): StatePoint {
    let state = transition(this.state, this.evaluation);
    while ('stack' in state.control && canExpand(state.control.term, this.evaluation))
      state = transition(state, this.evaluation);
    return new StatePoint(this.evaluation, state);
  }

  print(width: number, shortening?: Shortening): Printed {
    const parts = new StateParts(this.evaluation, shortening !== undefined).of(this.state.control);
    return printState(parts, width, this.evaluation);
  }

  detail(width: number, continues: boolean): StepDetail {
    const { evaluation, state } = this;
    const { control } = state;
    const place = ('request' in control ? control.request : focusOf(control)?.node)?.place;
    const shown = {
      before: this.print(width),
      place,
      pictureBefore: pictureBefore(control, contextChangesOf([state]), false, evaluation),
    };
    if (!continues) return shown;
    const next = this.next();
    const { notation } = evaluation.printer;
    const { rule, move } = transition(state, evaluation);
    return {
      ...shown,
      after: next.print(width),
      rule: control.phase,
      form: move
        ? inNotation(formOfMove(move, evaluation.declarations.lazy), notation)
        : formOfRule(present(rule), evaluation),
      pictureAfter: pictureAfter(control, next.state.control, false, evaluation),
    };
  }
}

class StateParts {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly shortened: boolean,
  ) {}

  /** Always in this order: what is worked on, its stack, the dynamic environment, and the bindings passed. */
  of(control: Control): Doc[] {
    if ('command' in control) return [this.node(control.command), this.environment(control.meta)];
    switch (control.phase) {
      case 'done':
        return [this.node(control.value)];
      case 'lookup':
        return [
          this.node(marked(control.request, 'redex')),
          this.environment(control.meta),
          this.passed(control.passed),
        ];
      case 'collect':
        return [
          this.node(marked(control.request, 'redex')),
          this.environment(control.meta),
          this.passed(control.passed),
          ['segment ', this.environment(control.segment)],
        ];
      case 'refocus':
      case 'apply':
      case 'reduce': {
        const term = control.phase === 'reduce' ? marked(control.term, 'redex') : control.term;
        return [this.node(term), this.stack(control.stack), this.environment(control.meta)];
      }
    }
  }

  private mostShown<Item>(chain: Chain<Item>): number {
    return this.shortened && chainItems(chain, SHORTENED.long + 1).length > SHORTENED.long
      ? SHORTENED.kept
      : MOST_SHOWN;
  }

  private passed(passed: Meta): Doc {
    return ['passed ', this.environment(passed)];
  }

  private node(node: Node): Doc {
    return () => stateNode(node, this.evaluation);
  }

  private stack({ frames, end }: Stack): Doc {
    const most = this.mostShown(frames);
    const inner = chainItems(frames, most + 1);
    if (inner.length > most) inner[most] = { term: { kind: 'apply', callee: ELLIPSIS, argument: HOLE }, hole: 1 };
    return this.node(
      plugStack({ frames: inner.reduceRight<Stack['frames']>((tail, head) => ({ head, tail }), undefined), end }, HOLE),
    );
  }

  private environment(meta: Meta): Doc {
    const arrow = symbol('->', this.evaluation.printer.notation);
    const most = this.mostShown(meta);
    const bindings = chainItems(meta, most + 1).map(({ binder, stack }, i): Doc => [
      i === 0 ? '' : [',', LINE],
      i === most
        ? '…'
        : [binder.keyword === 'mu_r' ? 'return ' : '', this.node(binder.prompt), ` ${arrow} `, this.stack(stack)],
    ]);
    return group('{', indent(bindings), '}');
  }
}
