/**
 * Source steps among layers (see layers.ts). Each step is first guessed on the sketch. The machine then runs until it is
 * in the state that the new sketch stands for. If it never is, the sketch is dropped and the machine's own term is shown.
 */
import { present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { pushFrames } from '../../semantics/machine/state';
import type { Control, State } from '../../semantics/machine/state';
import { apply, HOLE, lambda, variable } from '../../terms/build';
import { alphaEquivalent } from '../../terms/equivalence';
import { framesAlong } from '../../terms/frames';
import { callOf, isFunction } from '../../terms/functions';
import { substituteVariable } from '../../terms/substitution';
import { writtenName } from '../../terms/terms';
import type { Apply, MacroUse, Node, Term } from '../../terms/terms';
import { childAt, descendants, withChild } from '../../terms/tree';
import { Layers, MOST_LAYER_TRANSITIONS, stateAt } from './layers';
import type { Context } from './layers';
import { Likeness } from './likeness';
import { holdsContext, observationsOf } from '../observations';
import { startsStep, statesFrom, unlessStuck } from '../running-ahead';
import { callsOperator, settleSource, sourceStride } from './source-steps';
import type { Stride } from './source-steps';
import { ancestors, contract, focusOf } from './stepping';

export interface Guess {
  readonly rule: string;
  readonly landed: State;
  /** The step on the sketch, if it is an ordinary one. */
  readonly stride?: Stride;
  /** Otherwise its general form, from left to right. */
  readonly form?: readonly [Term, Term];
}

export interface SketchedStride extends Stride {
  readonly guess?: Guess;
}

type Position = Context & { readonly term: Term };

const VALUE: Term = { kind: 'placeholder', symbol: 'value', name: 'V' };
const CONTEXT: Term = { kind: 'placeholder', symbol: 'context', name: 'E' };

const known = new WeakMap<Evaluation, Sketches>();

export function sketchesOf(evaluation: Evaluation): Sketches {
  const sketches = known.get(evaluation) ?? new Sketches(evaluation);
  known.set(evaluation, sketches);
  return sketches;
}

class Sketches {
  private readonly layers: Layers;
  private readonly likeness: Likeness;
  private readonly sketches = new WeakMap<State, State>();

  constructor(private readonly evaluation: Evaluation) {
    this.layers = new Layers(evaluation);
    this.likeness = new Likeness(evaluation);
  }

  /** The state to print for this settled one. */
  shown(state: State): State {
    return this.sketches.get(state) ?? state;
  }

  /** Settles the machine. A sketch begins where it comes to a layer. */
  settle(from: State): State {
    const state = this.layers.approach(from);
    if (this.isAtLayer(state)) this.sketches.set(state, this.layers.enter(state));
    return state;
  }

  stride(from: State): SketchedStride {
    const { evaluation } = this;
    const sketch = this.sketches.get(from);
    const followed = sketch && unlessStuck(() => this.follow(from, { ...sketch, effects: from.effects }));
    if (followed) return followed;
    const stride = sourceStride(sketch ? settleSource(from, evaluation) : from, evaluation);
    return this.layers.bodies.size > 0 ? { ...stride, settled: this.settle(stride.landed) } : stride;
  }

  private isAtLayer({ control }: State): boolean {
    return control.phase === 'reduce' && this.layers.has(control.term);
  }

  private follow(from: State, sketch: State): SketchedStride | undefined {
    const guess = this.leaving(sketch) ?? this.capturing(from, sketch) ?? this.ordinary(sketch);
    const next = this.layers.enter(guess.landed);
    const states = this.catchUp(from, next);
    const landed = states?.findLast((state, index) => index > 0 && state.rule !== undefined);
    if (!states || !landed || (landed.effects === from.effects) !== (next.effects === from.effects)) return undefined;
    // A copy, so that one state of the machine never has two sketches.
    const reached = { ...present(states.at(-1)) };
    const caughtUp = alphaEquivalent(whole(reached.control), whole(next.control));
    const settled = caughtUp ? this.settle(reached) : this.layers.approach(reached);
    if (!caughtUp) this.sketches.set(settled, next);
    return { rule: guess.rule, through: states.slice(0, -1).filter(startsStep), landed, settled, guess };
  }

  /** m V ↦ V */
  private leaving(sketch: State): Guess | undefined {
    const { control } = sketch;
    if (control.phase !== 'reduce' || !this.layers.has(control.term)) return undefined;
    const body = this.bodyOf(control.term);
    return {
      rule: writtenName(control.term),
      landed: { ...sketch, control: { ...control, phase: 'refocus', term: childAt(control.term, body) } },
      form: [withChild(control.term, body, VALUE), VALUE],
    };
  }

  private ordinary(sketch: State): Guess {
    const stride = sourceStride(sketch, this.evaluation);
    return { rule: stride.rule, landed: stride.landed, stride };
  }

  /** m E[f V] ↦ m (V \x. m′ E[x]), for whichever layers m and m′ the machine bears out. */
  private capturing(from: State, sketch: State): Guess | undefined {
    const { control } = sketch;
    if (control.phase !== 'reduce' || control.term.kind !== 'apply') return undefined;
    const call = control.term;
    const { head } = callOf(call);
    if (head.kind !== 'global' || !isFunction(call.argument)) return undefined;
    if (!this.evaluation.declarations.reaches(head, ({ kind }) => kind === 'capture')) return undefined;
    const handed = this.handedTo(call.argument, from);
    if (!handed) return undefined;
    for (const [layer, inside, taken] of this.layersAround(control)) {
      const realised = this.layers.realise(inside);
      if (!realised || !this.likeness.same(plugged(HOLE, realised), plugged(HOLE, handed))) continue;
      const wrap = this.wrappers(layer, call, head.id).find((each) => this.resumesAlike(each(taken), inside, handed));
      // The machine's own continuation will do if it is plain already, or if its text matters.
      const keepsOwn = callsOperator(call, this.evaluation) || observationsOf(this.evaluation).text;
      if (!wrap && !(keepsOwn && holdsContext(handed.term.argument))) continue;
      const continuation = wrap ? { ...lambda('x', wrap(taken)), resumes: true } : handed.term.argument;
      this.likeness.equate(continuation, handed.term.argument);
      const term = { ...apply(call.argument, continuation), place: call.place };
      const applied: State = { ...sketch, control: { phase: 'refocus', term, ...inside } };
      const isBinder = call.argument.kind === 'lambda' && call.argument.spelling === 'bare';
      const around = (inner: Term): Term => withChild(layer, this.bodyOf(layer), inner);
      const general = wrap ? lambda('x', wrap(apply(CONTEXT, variable('x')))) : variable('k');
      return {
        rule: head.name,
        landed: isBinder ? contract(applied, this.evaluation) : applied,
        form: [around(apply(CONTEXT, apply(call.callee, VALUE))), around(apply(VALUE, general))],
      };
    }
    return undefined;
  }

  /** Where the machine next gives this function a λ. */
  private handedTo(receiver: Term, from: State): (Context & { readonly term: Apply }) | undefined {
    for (const { control, effects } of statesFrom(from, MOST_LAYER_TRANSITIONS, this.evaluation)) {
      if (effects !== from.effects) break;
      if (!('term' in control) || control.term.kind !== 'apply' || control.term.argument.kind !== 'lambda') continue;
      if (this.likeness.same(control.term.callee, receiver)) return { ...control, term: control.term };
    }
    return undefined;
  }

  /** From the innermost: each layer, the context that ends in it, and the E[x] that lies inside it. */
  private *layersAround({ stack, meta }: Context): Generator<[MacroUse, Context, Term]> {
    let taken: Node = variable('x');
    const outward = ancestors({ node: taken, stack, meta });
    const widen = (): Node => outward.next().value as Node;
    for (let around: Context | undefined = { stack, meta }; around;) {
      const { frames, end } = around.stack;
      for (let link = frames; link; link = link.tail) {
        const inside = { stack: { frames: link, end }, meta: around.meta };
        if (this.layers.has(link.head.term)) yield [link.head.term, inside, taken as Term];
        taken = widen();
      }
      // The command that ends the stack, and its binder.
      widen();
      taken = widen();
      around = around.meta && { stack: around.meta.head.stack, meta: around.meta.tail };
    }
  }

  /** What may delimit a continuation: a layer with the call's other arguments, or the one that was found. */
  private wrappers(found: MacroUse, call: Apply, operator: string): ((body: Term) => Term)[] {
    const { declarations } = this.evaluation;
    const others = callOf(call.callee).applications.map(({ argument }) => argument);
    const uses = [...this.layers.bodies].flatMap(([id, body]): MacroUse[] => {
      const { name, parameters } = declarations.macro(id);
      const operands = others.toSpliced(body, 0, HOLE);
      return operands.length === parameters.length ? [{ kind: 'macro', id, name, operands, place: call.place }] : [];
    });
    // A wrong guess is slow to refute, so the layers that share most code with the operator come first.
    const helpers = declarations.usedBy(operator);
    const shared = ({ id }: MacroUse): number =>
      [...descendants(declarations.macro(id).body)].filter(
        (node) => node.kind === 'global' && helpers.includes(node.id),
      ).length;
    uses.sort((a, b) => shared(b) - shared(a));
    return [...uses, found].map((use) => (body) => withChild(use, this.bodyOf(use), body));
  }

  /** Whether `\x. body` and the machine's continuation come to the same state, on a value that neither can look into. */
  private resumesAlike(body: Term, inside: Context, handed: Context & { readonly term: Apply }): boolean {
    if (observationsOf(this.evaluation).text) return false;
    const sketch = unlessStuck(() => this.layers.enter(stateAt(substituteVariable(body, 'x', VALUE), inside)));
    return !!sketch && !!this.catchUp(stateAt(apply(handed.term.argument, VALUE), handed), sketch);
  }

  /** The machine's states, up to the one that this settled sketch stands for. */
  private catchUp(from: State, sketch: State): State[] | undefined {
    const position = this.positionOf(sketch.control);
    const context = position && this.layers.realise(position);
    if (!context && sketch.control.phase !== 'done') return undefined;
    const wanted = position && context ? plugged(position.term, context) : whole(sketch.control);
    const phase = position?.phase ?? 'done';
    const states: State[] = [];
    for (const state of statesFrom(from, MOST_LAYER_TRANSITIONS, this.evaluation)) {
      const { control } = state;
      if (states.push(state) === 1 || control.phase !== phase) continue;
      if (position && 'term' in control && !this.likeness.same(control.term, position.term)) continue;
      if (this.likeness.same(whole(control), wanted)) return states;
    }
    return undefined;
  }

  /** What the machine has in focus when it gets there: the redex, or the value that is about to leave. */
  private positionOf(control: Control): (Position & { readonly phase: 'reduce' | 'apply' }) | undefined {
    if (control.phase === 'lookup' && control.request.kind === 'send') {
      const { request, meta } = control;
      return { phase: 'apply', term: request.term, stack: { frames: undefined, end: request }, meta };
    }
    if (control.phase !== 'reduce') return undefined;
    if (!this.layers.has(control.term)) return { ...control, phase: 'reduce' };
    const [frames, term] = framesAlong(control.term, [this.bodyOf(control.term)]);
    return { phase: 'apply', term, stack: pushFrames(control.stack, frames), meta: control.meta };
  }

  private bodyOf({ id }: MacroUse): number {
    return present(this.layers.bodies.get(id));
  }
}

function plugged(node: Node, context: Partial<Context>): Node {
  return [...ancestors({ node, stack: context.stack, meta: context.meta })].at(-1) ?? node;
}

function whole(control: Control): Node {
  const focus = present(focusOf(control));
  return plugged(focus.node, focus);
}
