/** The states of the storeless machine for call-by-need. There is no heap: each shared term is a frame of the context. */
import type { Chain } from '../../algorithms/recursion';
import type { ComputationRule } from '../../runtime/computed';
import type { Effects } from '../../runtime/effects';
import { letIn, variable } from '../../terms/build';
import { fill } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import type { Recursive, Term, Variable } from '../../terms/terms';

/** `let name = term in □`. `unrolls` is the `let rec` that it is one turn of. */
export interface BinderFrame {
  readonly kind: 'binder';
  readonly name: string;
  readonly term: Term;
  readonly unrolls?: Recursive;
}

/** `let name = □ in E[name]`: the variable is being evaluated, and `waiting`, innermost first, is the E that needs it. */
export interface ContinuationFrame {
  readonly kind: 'continuation';
  readonly variable: Variable;
  readonly waiting: readonly NeedFrame[];
  readonly unrolls?: Recursive;
}

export type NeedFrame = BinderFrame | ContinuationFrame | { readonly kind: 'operand'; readonly frame: Frame };

/** The transitions that apply a rule. */
export type NeedRule = ComputationRule | 'need' | 'build';

/** The transitions that apply no rule. */
export type NeedMove = 'variable' | 'value' | 'operand' | 'redex' | 'lookup' | 'fill' | 'update' | 'force' | 'done';

export interface NeedState {
  readonly phase: 'refocus' | 'rebuild' | 'need' | 'reduce' | 'done';
  readonly term: Term;
  /** Innermost first. */
  readonly context: Chain<NeedFrame>;
  /** When the redex is a variable, its value. */
  readonly found?: Term;
  /** How many binders each stem has named, so that all names differ and binders can move freely. */
  readonly named: ReadonlyMap<string, number>;
  readonly effects: Effects;
  readonly tick: number;
  /** The rule that the last transition applied, if it did. */
  readonly rule?: NeedRule;
  /** The last transition, if it applied none. */
  readonly move?: NeedMove;
}

/** E[t] */
export function plug(frames: readonly NeedFrame[], inside: Term): Term {
  // A continuation holds frames, which may hold continuations, to any depth.
  const suspended: { rest: readonly NeedFrame[]; from: number; name: string; value: Term }[] = [];
  let [term, rest, from] = [inside, frames, 0];
  for (;;) {
    const frame = rest[from++];
    if (!frame) {
      const outer = suspended.pop();
      if (!outer) return term;
      [term, rest, from] = [shared(outer.name, outer.value, term), outer.rest, outer.from];
    } else if (frame.kind === 'operand') term = fill(frame.frame, term);
    else if (frame.kind === 'binder') term = shared(frame.name, frame.term, term);
    else {
      suspended.push({ rest, from, name: frame.variable.name, value: term });
      [term, rest, from] = [variable(frame.variable.name), frame.waiting, 0];
    }
  }
}

export function shared(name: string, value: Term, body: Term): Term {
  return letIn(name, value.kind === 'lambda' ? { ...value, explicit: true } : value, body);
}
