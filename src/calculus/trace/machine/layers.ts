/**
 * A layer is a macro that hands its argument, delayed, to a recursive definition that puts binders around it. No one
 * shape is its expansion, so it cannot be folded up. A source trace instead keeps a sketch of the state, in which each
 * running layer is a frame such as `m 2 □`. This file says what a sketch stands for.
 */
import { chainItems } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { pushFrames } from '../../semantics/machine/state';
import type { Meta, Stack, State } from '../../semantics/machine/state';
import { HOLE } from '../../terms/build';
import { fill, framesAlong } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { isValue } from '../../terms/term-properties';
import type { MacroUse, Node, Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { statesFrom } from '../running-ahead';
import { settleSource } from './source-steps';

/** For the work of one layer, or of one operator on layers. */
export const MOST_LAYER_TRANSITIONS = 20_000;

export interface Context {
  readonly stack: Stack;
  readonly meta: Meta;
}

/** A term that is no value, so that the machine is seen to arrive at it. */
const PROBE: Term = { kind: 'negate', operand: HOLE };

export class Layers {
  /** For each layer that the file can name, the position of the argument that it delays. */
  readonly bodies = new Map<string, number>();
  private readonly entered = new WeakMap<NonNullable<Chain<Frame>>, Context>();

  constructor(private readonly evaluation: Evaluation) {
    const { declarations, macros, program } = evaluation;
    const repeatsBinder = (node: Node): boolean =>
      node.kind === 'global' &&
      declarations.isRecursive(node) &&
      declarations.reaches(node, ({ kind }) => kind === 'binder');
    for (const macro of declarations.lazy ? [] : [...declarations.all(), ...(program.spare ?? [])]) {
      if (macro.kind !== 'macro' || !macro.visible) continue;
      const [form] = declarations.reaches(macro.body, repeatsBinder) ? macros.forms(macro.id) : [];
      if (!form) continue;
      const delayed = [...descendants(form.template)].flatMap((node) =>
        node.kind === 'lambda' && node.body.kind === 'variable' ? node.body.name : [],
      );
      const body = form.holes.findLastIndex((name) => delayed.includes(name));
      if (body >= 0) this.bodies.set(macro.id, body);
    }
  }

  /** A use of a layer, as a frame or as a redex. One from another macro is that macro's to show. */
  has(term: Term): term is MacroUse {
    return term.kind === 'macro' && !term.origin && this.bodies.has(term.id);
  }

  /** Settles a state, but stops before a layer. */
  approach(state: State): State {
    return settleSource(state, this.evaluation, (term) => this.has(term));
  }

  /** Settles a sketch. It goes into each layer as into a frame, and stops at one whose arguments are all values. */
  enter(from: State): State {
    for (let state = this.approach(from); ;) {
      const { control } = state;
      if (control.phase !== 'reduce' || !this.has(control.term)) return state;
      const body = this.bodies.get(control.term.id);
      const waiting = control.term.operands.flatMap((operand, index) => (isValue(operand) ? [] : index));
      const hole = waiting.find((index) => index !== body) ?? waiting[0];
      if (hole === undefined) return state;
      const [frames, term] = framesAlong(control.term, [hole]);
      const stack = pushFrames(control.stack, frames);
      state = this.approach({ ...state, control: { phase: 'refocus', term, stack, meta: control.meta } });
    }
  }

  /** The machine's own context, once it has entered each layer of this one. */
  realise(sketched: Context): Context | undefined {
    const bindings = chainItems(sketched.meta).reverse();
    let meta: Meta;
    for (const { binder, stack } of bindings) {
      const outer = this.realiseStack(stack, meta);
      if (!outer) return undefined;
      meta = { head: { binder, stack: outer.stack }, tail: outer.meta };
    }
    return this.realiseStack(sketched.stack, meta);
  }

  private realiseStack({ frames, end }: Stack, meta: Meta): Context | undefined {
    const links: NonNullable<Chain<Frame>>[] = [];
    for (let link = frames; link; link = link.tail) links.push(link);
    let context: Context = { stack: { frames: undefined, end }, meta };
    for (const link of links.reverse()) {
      const inner: Context | undefined = this.has(link.head.term)
        ? (this.entered.get(link) ?? this.inside(link, context))
        : { stack: pushFrames(context.stack, [link.head]), meta: context.meta };
      if (!inner) return undefined;
      context = inner;
    }
    return context;
  }

  private inside(link: NonNullable<Chain<Frame>>, around: Context): Context | undefined {
    const start = stateAt(fill(link.head, PROBE), around);
    for (const { control, effects } of statesFrom(start, MOST_LAYER_TRANSITIONS, this.evaluation)) {
      if (effects !== start.effects) break;
      if (!('term' in control) || control.term !== PROBE) continue;
      this.entered.set(link, control);
      return control;
    }
    return undefined;
  }
}

export function stateAt(term: Term, { stack, meta }: Context): State {
  return { control: { phase: 'refocus', term, stack, meta }, effects: NO_EFFECTS, tick: 0, steps: 0 };
}
