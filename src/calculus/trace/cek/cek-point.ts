import type { Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { close } from '../../semantics/cek/closures';
import type { Control, Move, State } from '../../semantics/cek/state';
import { initialState } from '../../semantics/cek/step';
import type * as machine from '../../semantics/machine/state';
import { withTerm } from '../../terms/parts';
import type { Term } from '../../terms/terms';
import { contextChangesOf } from '../machine/context-changes';
import { pictureAfter, pictureBefore } from '../machine/picture';
import { unlessStuck } from '../running-ahead';
import { printState } from '../step-printing';
import type { Shortening, TracePoint } from '../trace-point';
import type { StepDetail } from '../views';
import { Clock } from './clock';
import { formOfStride } from './forms';
import { StateParts } from './state-parts';
import { strideFrom } from './strides';
import type { Stride } from './strides';

const CONTROL_MOVES: readonly (Move | undefined)[] = ['mu', 'capture', 'return', 'end'];

/** A point of a `cek` trace. */
export class CekPoint implements TracePoint {
  private knownStride: Stride | undefined;

  private constructor(
    private readonly evaluation: Evaluation,
    private readonly state: State,
    private readonly clock: Clock,
    readonly rule: string,
    readonly byControl: boolean,
  ) {}

  static start(evaluation: Evaluation): CekPoint {
    return new CekPoint(evaluation, initialState(evaluation.program.term), Clock.start(evaluation), '', false);
  }

  /** The point that is about to take a core step has that step's tick. Those that lead up to it lie just before. */
  get tick(): number {
    const stride = this.value ? undefined : unlessStuck(() => this.stride);
    return this.clock.tick - (stride?.landed.steps === this.state.steps ? 1 : 0);
  }

  get effects(): Effects {
    return this.state.effects;
  }

  get value(): Term | undefined {
    const { control } = this.state;
    return control.phase === 'done' ? control.value : undefined;
  }

  next(): CekPoint {
    const { through, named, landed, resumes } = this.stride;
    const rule = resumes ? 'resume' : (named.called?.name ?? named.move ?? '');
    const moves = [...through.slice(1), landed].some(
      // A return after the first transition leaves a mark that is not shown.
      ({ move }, index) => CONTROL_MOVES.includes(move) && (index === 0 || move !== 'return'),
    );
    const clock = this.clock.after(landed.steps - this.state.steps);
    return new CekPoint(this.evaluation, landed, clock, rule, moves || resumes !== undefined);
  }

  print(width: number, shortening?: Shortening): Printed {
    return this.show(width, shortening !== undefined, 'redex');
  }

  detail(width: number, continues: boolean): StepDetail {
    const { evaluation } = this;
    const { control } = this.state;
    const changes = contextChangesOf(continues ? this.stride.through.flatMap(controlSteps) : []);
    const before = unloaded(control);
    const shown = {
      before: this.print(width),
      place: placeOf(control),
      pictureBefore: pictureBefore(before, changes, true, evaluation),
    };
    if (!continues) return shown;
    const next = this.next();
    return {
      ...shown,
      after: next.show(width, false, 'result'),
      rule: next.rule,
      form: formOfStride(this.stride, evaluation),
      pictureAfter: pictureAfter(before, unloaded(next.state.control), true, evaluation),
    };
  }

  private get stride(): Stride {
    return (this.knownStride ??= strideFrom(this.state, this.evaluation));
  }

  private show(width: number, shortened: boolean, focus: 'redex' | 'result'): Printed {
    return printState(new StateParts(this.evaluation, shortened).of(this.state.control, focus), width, this.evaluation);
  }
}

/** Of the code that is evaluated, or that gets the value. */
function placeOf(control: Control): StepDetail['place'] {
  if (control.phase === 'done') return undefined;
  return (control.phase === 'eval' ? control.code : (control.stack.frames?.head.term ?? control.stack.end)).place;
}

/** The state of the λμ̂₀ machine that this one stands for. Pictures are made from those. */
function unloaded(control: Control): machine.Control {
  if (control.phase === 'done') return control;
  const term = control.phase === 'ret' ? control.value : close(control.code, control.environment);
  return { phase: 'reduce', term, stack: control.stack, meta: control.meta };
}

/** The states from which that machine would take the control steps of this state's transition. */
function controlSteps({ control }: State): { control: machine.Control }[] {
  const same = unloaded(control);
  if (!('stack' in same)) return [];
  const { term, stack, meta } = same;
  const lookup = (request: machine.Request): { control: machine.Control } => ({
    control: { phase: 'lookup', request, passed: undefined, meta },
  });
  if (control.phase === 'ret') return stack.frames || !meta ? [] : [lookup(withTerm(stack.end, term))];
  if (term.kind !== 'mu') return [];
  return [{ control: same }, ...(term.command.kind === 'capture' ? [lookup(term.command)] : [])];
}
