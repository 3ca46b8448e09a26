import { render } from '../../printing/layout';
import type { Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { close, opened } from '../../semantics/cek/closures';
import type { Control, Move, State } from '../../semantics/cek/state';
import { initialState } from '../../semantics/cek/step';
import type * as machine from '../../semantics/machine/state';
import { fill } from '../../terms/frames';
import { withTerm } from '../../terms/parts';
import type { Term } from '../../terms/terms';
import { contextChangesOf } from '../machine/context-changes';
import { pictureAfter, pictureBefore } from '../machine/picture';
import { unlessStuck } from '../running-ahead';
import { printState } from '../step-printing';
import type { Shortening, TracePoint } from '../trace-point';
import type { Picture, StepDetail } from '../views';
import { Clock } from './clock';
import { formOfStride } from './forms';
import { StateParts } from './state-parts';
import { resumptionOf, strideFrom } from './strides';
import type { Stride } from './strides';

const CONTROL_MOVES: readonly (Move | undefined)[] = ['mu', 'capture', 'return', 'end'];

const FOCUS_CHARACTERS = 60;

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
    // The frame that calls an operator is no part of what the operator takes.
    const before = unloaded(continues && this.stride.working ? withFrameFilled(control) : control);
    const picture = pictureBefore(before, changes, true, evaluation);
    const shown = {
      before: this.print(width),
      place: placeOf(control),
      pictureBefore: continues && this.stride.working ? picture : this.withPlainFocus(picture),
    };
    if (!continues) return shown;
    const next = this.next();
    return {
      ...shown,
      after: next.show(width, false, 'result'),
      rule: next.rule,
      form: formOfStride(this.stride, evaluation),
      pictureAfter: next.withPlainFocus(pictureAfter(before, unloaded(next.state.control), true, evaluation)),
    };
  }

  /** A continuation reads as it does in the state, and not as its encoding. */
  private withPlainFocus(picture: Picture): Picture {
    const { evaluation, state } = this;
    if (state.control.phase !== 'ret' || !resumptionOf(opened(state.control.value), evaluation)) return picture;
    const written = new StateParts(evaluation, true).term(state.control.value, 0);
    return { ...picture, focus: render(written, Infinity, FOCUS_CHARACTERS).text };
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

function withFrameFilled(control: Control): Control {
  if (control.phase !== 'ret' || !control.stack.frames) return control;
  const { frames, end } = control.stack;
  return { ...control, value: fill(frames.head, control.value), stack: { frames: frames.tail, end } };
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
