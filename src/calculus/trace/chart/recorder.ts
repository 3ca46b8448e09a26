/** Runs the machine and notes what happens to its contexts. It sees transitions only, so it knows no operator. */
import { present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { samePrompt } from '../../semantics/machine/state';
import type { Binding, Control, Meta, Stack, State } from '../../semantics/machine/state';
import { initialState, transition } from '../../semantics/machine/step';
import { freeNames } from '../../terms/term-properties';
import type { Binder, Mu, Term } from '../../terms/terms';
import { coKey } from '../../terms/tree';
import { binderLabel } from './binder-label';
import type { MarkKind, Moment } from './chart-data';
import type { RunEvent, Stay } from './events';
import { Tags } from './tags';

export class Recorder {
  readonly events: RunEvent[] = [];
  readonly top: Stay = { label: 'top level' };
  private readonly stays = new WeakMap<Binding, Stay>();
  private readonly tags = new Tags();
  private state: State;
  private current: Stay = this.top;
  private moment: Moment = { step: 0, tick: 0, until: 0 };
  private rule = '';
  /** The latest event, while nothing has been computed since. */
  private open: RunEvent | undefined;
  /** The prompt of the binder that `open` has removed, until the next binder is entered. */
  private removed: Term | undefined;

  constructor(private readonly evaluation: Evaluation) {
    this.state = initialState(evaluation.program.term);
  }

  /** Takes the transitions of one step. */
  follow(moment: Moment, rule: string): void {
    this.moment = moment;
    this.rule = rule;
    while (this.state.tick < moment.until) {
      const before = { ...this.state, control: this.tagged(this.state.control) };
      this.state = transition(before, this.evaluation);
      this.observe(before, this.state);
    }
  }

  end(moment: Moment): void {
    this.moment = moment;
    this.add('end', '');
  }

  /** If a context is about to be taken, notes that and tags it. */
  private tagged(control: Control): Control {
    if (control.phase === 'reduce' && control.term.kind === 'mu')
      return { ...control, stack: this.takeFrames(control.term, control.stack) };
    if (control.phase !== 'collect' || control.passed) return control;
    const { request, segment } = control;
    const found = present(control.meta).head;
    const event = this.open && this.open.kind !== 'resume' && !this.open.found ? this.open : this.begin('drop');
    if (segment && freeNames(request.body).has(coKey(request.segment))) event.kind = 'capture';
    // Removing a binder with nothing inside it loses nothing.
    if (event.kind === 'drop' && !segment && !event.hasFrames) event.kind = 'return';
    event.found = this.stayOf(found);
    if (!segment && event.found.leftBehind) event.found.leftBehind.used = true;
    this.removed = found.binder.prompt;
    return { ...control, segment: this.tags.onSegment(segment, event, (binding) => this.stayOf(binding)) };
  }

  private takeFrames({ name, command }: Mu, stack: Stack): Stack {
    const event = this.begin(freeNames(command).has(coKey(name)) ? 'capture' : 'drop');
    event.hasFrames = stack.frames !== undefined;
    return this.tags.onStack(stack, event);
  }

  private observe({ control: before, effects }: State, { control, move, rule, effects: { output } }: State): void {
    const meta = control.phase === 'done' ? undefined : control.meta;
    if (output !== effects.output) this.add('print', present(output.lines).head);
    if (move === 'send' && 'command' in before) {
      const capture = this.tags.of(before.command)?.capture;
      if (capture) this.resume(capture);
    } else if ((move === 'bind' || move === 'bindReturns') && 'stack' in before && before.term.kind === 'binder') {
      this.enter(before.term, before.stack, present(meta));
    } else if (rule === 'capture') {
      this.moveTo(this.stayOf(meta?.head));
    } else if (rule === 'return' || rule === 'end') {
      this.leave(this.stayOf(meta?.head), rule === 'end' || ('passed' in before && before.passed !== undefined));
    } else if (rule !== undefined && rule !== 'mu' && rule !== 'mu_r' && rule !== 'expand') {
      this.open = undefined;
    }
  }

  /** A segment and its frames come back one after the other. A context that is put back at once was only copied. */
  private resume(capture: RunEvent): void {
    if (this.open === capture || this.open?.capture === capture) return;
    capture.resumptions++;
    // The call of an abortive continuation has no name of its own.
    if (this.open?.kind === 'drop') this.open.text = 'jump';
    this.begin('resume', capture);
  }

  private enter(binder: Binder, stack: Stack, { head: binding, tail: meta }: NonNullable<Meta>): void {
    const outside = this.current;
    const tag = this.tags.of(binder);
    const capture = (tag ?? this.tags.of(binder.command))?.capture;
    const found = samePrompt(this.removed, binder.prompt) ? this.open?.found : undefined;
    let stay: Stay;
    if (capture) {
      this.resume(capture);
      const continues = tag?.stay ?? capture.found ?? (capture.from === this.top ? undefined : capture.from);
      const label = continues?.label ?? binderLabel({ node: binder, stack, meta }, this.evaluation);
      const putBackBy = this.open === capture ? undefined : capture;
      stay = { label, outside, continues, putBackBy, delimits: !tag, leftBehind: tag?.stay?.leftBehind };
    } else if (found) {
      stay = { label: found.label, outside, continues: found, leftBehind: { used: false } };
    } else {
      stay = { label: binderLabel({ node: binder, stack, meta }, this.evaluation), outside };
      this.begin('enter');
    }
    this.stays.set(binding, stay);
    this.removed = undefined;
    this.moveTo(stay);
    if (!capture && !found) this.open = undefined;
  }

  private leave(stay: Stay, passesBinders: boolean): void {
    if (this.open?.kind !== 'drop' || this.open.found) this.begin(passesBinders ? 'drop' : 'return');
    this.moveTo(stay);
    this.open = undefined;
  }

  private moveTo(stay: Stay): void {
    this.current = present(this.open).to = stay;
  }

  private stayOf(binding: Binding | undefined): Stay {
    return binding ? present(this.stays.get(binding)) : this.top;
  }

  private begin(kind: MarkKind, capture?: RunEvent): RunEvent {
    this.removed = undefined;
    return (this.open = this.add(kind, this.rule, capture));
  }

  private add(kind: MarkKind, text: string, capture?: RunEvent): RunEvent {
    const { moment, current } = this;
    const event: RunEvent = { kind, moment, text, from: current, to: current, capture, resumptions: 0 };
    this.events.push(event);
    return event;
  }
}
