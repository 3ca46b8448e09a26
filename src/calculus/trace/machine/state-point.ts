import { chainItems, present } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { group, indent, LINE } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import { symbol } from '../../printing/words';
import type { Printed } from '../../program/results';
import type { Evaluation } from '../../runtime/evaluation';
import { plugStack } from '../../semantics/machine/state';
import type { Control, MachineRule, Meta, Stack, State } from '../../semantics/machine/state';
import { initialState, transition } from '../../semantics/machine/step';
import { ELLIPSIS, HOLE } from '../../terms/build';
import type { Node } from '../../terms/terms';
import { marked } from '../../terms/tree';
import { SHORTENED } from '../shortening';
import { printState, stateNode } from '../step-printing';
import type { Shortening, TracePoint } from '../trace-point';
import type { StepDetail } from '../views';
import { contextChangesOf } from './context-changes';
import { figureOf, phasesOf } from './figures';
import type { Figure, Phase } from './figures';
import { MachinePoint } from './machine-point';
import { pictureAfter, pictureBefore } from './picture';
import { canExpand, focusOf } from './stepping';
import { formOfTransition } from './transition-forms';

/** Of a longer stack or environment, only the innermost part is shown. */
const MOST_SHOWN = 500;

const CONTROL_RULES: readonly (MachineRule | undefined)[] = ['mu', 'return', 'capture', 'end'];

/** A point of a `machine` trace, as the figure of the statement's calculus has it. Its rule is the state's phase. */
export class StatePoint extends MachinePoint implements TracePoint {
  private constructor(
    evaluation: Evaluation,
    state: State,
    private readonly figure: Figure,
    /** This point's phase, and then any under which the same state is shown again. */
    private readonly phases: readonly Phase[],
    readonly byControl: boolean,
  ) {
    super(evaluation, state);
  }

  static start(evaluation: Evaluation): StatePoint {
    return new StatePoint(evaluation, initialState(evaluation.program.term), figureOf(evaluation), ['refocus'], false);
  }

  get rule(): Phase {
    return present(this.phases[0]);
  }

  /** Of two points with one state, the second is the one that other levels share. */
  override get tick(): number {
    return this.state.tick - (this.phases.length - 1) / 2;
  }

  next(): StatePoint {
    const { evaluation, figure } = this;
    if (this.phases.length > 1) return new StatePoint(evaluation, this.state, figure, this.phases.slice(1), false);
    const through = this.stride();
    const state = present(through.at(-1));
    const byControl = through.some(({ rule }) => CONTROL_RULES.includes(rule));
    return new StatePoint(evaluation, state, figure, phasesOf(state, figure), byControl);
  }

  /** The states up to the next that is shown. Macros are shown expanded, so those that expand them are passed over. */
  private stride(): State[] {
    const { evaluation, figure } = this;
    const through: State[] = [];
    for (let state = this.state; ;) {
      state = transition(state, evaluation);
      through.push(state);
      const { control } = state;
      // A macro that is given prompts looks at each of them in a frame, before it expands.
      const waiting = 'stack' in control ? [control.term, control.stack.frames?.head.term] : [];
      const expands = waiting.some((term) => term && canExpand(term, evaluation));
      if (!expands && phasesOf(state, figure).length > 0) return through;
    }
  }

  private form(): string {
    const { evaluation, figure } = this;
    if (this.phases.length > 1)
      return formOfTransition(this.rule === 'lookup' ? 'answered' : 'value', figure, evaluation);
    // The step goes by the first transition that reaches a state of the figure.
    const { rule, move } = present(this.stride().find((state) => phasesOf(state, figure).length > 0));
    return formOfTransition(move ?? { rule: present(rule) }, figure, evaluation);
  }

  print(width: number, shortening?: Shortening): Printed {
    const parts = new StateParts(this.evaluation, this.figure, shortening !== undefined).of(this.state.control);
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
    return {
      ...shown,
      after: next.print(width),
      rule: this.rule,
      form: this.form(),
      pictureAfter: pictureAfter(control, next.state.control, false, evaluation),
    };
  }
}

class StateParts {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly figure: Figure,
    private readonly shortened: boolean,
  ) {}

  /** Always in this order: what is worked on, its stack, the dynamic environment, and the bindings passed. */
  of(control: Control): Doc[] {
    const dynamic = (meta: Meta): Doc[] => (this.figure.has('binders') ? [this.environment(meta)] : []);
    if ('command' in control) return [this.node(control.command), ...dynamic(control.meta)];
    switch (control.phase) {
      case 'done':
        return [this.node(control.value)];
      case 'lookup':
        return [
          this.node(marked(control.request, 'redex')),
          this.environment(control.meta),
          ...(this.figure.has('segments') ? [this.passed(control.passed)] : []),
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
        return [this.node(term), this.stack(control.stack), ...dynamic(control.meta)];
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
