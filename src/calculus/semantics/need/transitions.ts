/** The storeless machine of Garcia, Lumsdaine and Sabry, with constructors and `case`. One function for each phase. */
import { chainItems } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { compute } from '../../runtime/computation';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { Laziness } from '../../runtime/laziness';
import type { Demand } from '../../runtime/laziness';
import { variable } from '../../terms/build';
import { fill, framesAlong } from '../../terms/frames';
import { substituteVariable } from '../../terms/substitution';
import { isHeadNormal, isValue } from '../../terms/term-properties';
import { isPromptName } from '../../terms/terms';
import type { Construct, Pattern, Recursive, Term, Variable } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import type { NeedFrame, NeedState } from './state';

type Context = Chain<NeedFrame>;
type NeedTransition = Pick<NeedState, 'phase' | 'term' | 'context'> & Partial<NeedState>;

export function initialNeedState(term: Term): NeedState {
  return { phase: 'refocus', term, context: undefined, named: new Map(), effects: NO_EFFECTS, tick: 0 };
}

/** The state in which the `let`s at the front of a term are binder frames already. */
export function stateUnderLets(whole: Term): NeedState {
  let { term, context, named } = initialNeedState(whole);
  while (term.kind === 'let' && term.pattern.kind === 'bind' && !isPromptName(term.pattern.name)) {
    const [name, more] = nameFor(term.pattern.name, named);
    context = push(context, [{ kind: 'binder', name, term: term.value }]);
    [term, named] = [substituteVariable(term.body, term.pattern.name, variable(name)), more];
  }
  return { ...initialNeedState(term), context, named };
}

/** A value. A constructor is one only when its fields are values or variables, so that copying it repeats no work. */
function isBuilt(term: Term): boolean {
  if (term.kind !== 'construct' || isValue(term)) return isHeadNormal(term);
  return [...descendants(term, ({ kind }) => kind === 'construct')].every(
    (part) => part.kind === 'construct' || isValue(part),
  );
}

/** Not worth a `let`. */
function isAtom(term: Term): boolean {
  return isValue(term) && term.kind !== 'lambda' && (term.kind !== 'construct' || term.fields.length === 0);
}

function push(context: Context, outermostFirst: readonly NeedFrame[]): Context {
  return outermostFirst.reduce<Context>((tail, head) => ({ head, tail }), context);
}

export class NeedMachine {
  readonly laziness: Laziness;

  constructor(readonly evaluation: Evaluation) {
    this.laziness = new Laziness(evaluation, isBuilt);
  }

  /** Throws `Stuck` where there is no next state. */
  transition(state: NeedState): NeedState {
    this.evaluation.work();
    const { phase, term, context, found, rule, move, named = state.named, effects = state.effects } = this.move(state);
    return { phase, term, context, found, rule, move, named, effects, tick: state.tick + 1 };
  }

  /** Whether binding this operand makes a binder frame. */
  shares(pattern: Pattern, operand: Term): boolean {
    return pattern.kind === 'bind' && !isPromptName(pattern.name) && !isAtom(operand);
  }

  private move(state: NeedState): NeedTransition {
    const { term, context } = state;
    switch (state.phase) {
      case 'refocus':
        return this.refocus(term, context);
      case 'rebuild':
        return this.rebuild(state);
      case 'need':
        return this.need(term as Variable, context);
      case 'reduce':
        return this.reduce(state);
      case 'done':
        return state;
    }
  }

  /** ⟨E, x⟩ ⇝ need, ⟨E, V⟩ ⇝ rebuild, and ⟨E, t u⟩ ⇝ ⟨E ∘ [□ u], t⟩refocus */
  private refocus(term: Term, context: Context): NeedTransition {
    if (term.kind === 'variable') return { move: 'variable', phase: 'need', term, context };
    if (isBuilt(term)) return { move: 'value', phase: 'rebuild', term, context };
    if (term.kind === 'macro') return this.refocus(this.evaluation.macros.expand(term), context);
    const demand = this.laziness.demand(term);
    return demand ? this.enter(term, demand, context) : { move: 'redex', phase: 'reduce', term, context };
  }

  private enter(whole: Term, demand: Demand, context: Context): NeedTransition {
    const [frames, term] = framesAlong(whole, demand);
    return {
      move: 'operand',
      phase: 'refocus',
      term,
      context: push(
        context,
        frames.map((frame) => ({ kind: 'operand', frame })),
      ),
    };
  }

  /** ⟨E ∘ [let x = t in □] ∘ E′, x⟩ ⇝ ⟨E ∘ [let x = □ in E′[x]], t⟩refocus */
  private need(needed: Variable, context: Context): NeedTransition {
    const waiting: NeedFrame[] = [];
    for (let link = context; link; link = link.tail) {
      const { head, tail } = link;
      if (head.kind === 'binder' && head.name === needed.name) {
        const frame: NeedFrame = { kind: 'continuation', variable: needed, waiting, unrolls: head.unrolls };
        this.evaluation.work(waiting.length / 8);
        return { move: 'lookup', phase: 'refocus', term: head.term, context: { head: frame, tail } };
      }
      waiting.push(head);
    }
    throw this.evaluation.faults.freeName(needed, needed.name);
  }

  /** A value with the binders around it is an answer. They move out over the frame that is waiting for it. */
  private rebuild({ term: value, context, tick }: NeedState): NeedTransition {
    const binders: NeedFrame[] = [];
    for (let link = context; link; link = link.tail) {
      const { head, tail } = link;
      this.evaluation.work(0.1);
      if (head.kind === 'binder') {
        binders.push(head);
        continue;
      }
      const outer = push(tail, binders.reverse());
      if (head.kind === 'operand') return { ...this.refocus(fill(head.frame, value), outer), move: 'fill' };
      const binder: NeedFrame = { kind: 'binder', name: head.variable.name, term: value, unrolls: head.unrolls };
      return {
        move: 'update',
        phase: 'reduce',
        term: head.variable,
        found: value,
        context: push(outer, [binder, ...head.waiting.toReversed()]),
      };
    }
    // This machine counts no steps. One takes about five transitions.
    const unforced = this.laziness.unforced(value, tick / 5);
    return unforced
      ? { ...this.enter(value, unforced, context), move: 'force' }
      : { move: 'done', phase: 'done', term: value, context };
  }

  private reduce(state: NeedState): NeedTransition {
    const { term, context, found, effects } = state;
    const { evaluation } = this;
    // let x = V in E[x] ↦ let x = V in E[V]
    if (found) return { rule: 'need', phase: 'rebuild', term: found, context };
    if (term.kind === 'mu' || term.kind === 'binder') throw evaluation.faults.controlByNeed(term);
    if (term.kind === 'construct') return this.build(term, state);
    if (term.kind === 'recursive') return this.unroll(term, state);
    const bound =
      term.kind === 'let'
        ? this.share('let', term.pattern, term.value, term.body, state)
        : term.kind === 'apply' && term.callee.kind === 'lambda'
          ? this.share('beta', term.callee.parameter, term.argument, term.callee.body, state)
          : undefined;
    if (bound) return bound;
    const computed = compute(term, effects, evaluation);
    if (typeof computed === 'function') throw computed();
    return { ...computed, phase: 'refocus', context };
  }

  /** (λx. t) u ↦ let x = u in t */
  private share(
    rule: 'beta' | 'let',
    pattern: Pattern,
    operand: Term,
    body: Term,
    state: NeedState,
  ): NeedTransition | undefined {
    if (pattern.kind !== 'bind' || !this.shares(pattern, operand)) return undefined;
    const [name, named] = nameFor(pattern.name, state.named);
    const term = name === pattern.name ? body : substituteVariable(body, pattern.name, variable(name));
    return {
      rule,
      phase: 'refocus',
      term,
      named,
      context: push(state.context, [{ kind: 'binder', name, term: operand }]),
    };
  }

  /** C t u ↦ let a = t in let b = u in C a b, so that every match on it shares t and u. */
  private build(term: Construct, state: NeedState): NeedTransition {
    let { named, context } = state;
    const fields = term.fields.map((field) => {
      if (field.kind === 'variable' || isBuilt(field)) return field;
      const [name, more] = nameFor('a', named);
      [named, context] = [more, push(context, [{ kind: 'binder', name, term: field }])];
      return variable(name);
    });
    return { rule: 'build', phase: 'refocus', term: { ...term, fields }, named, context };
  }

  /** With no store there are no cycles, so a `let rec` value unrolls a turn at a time. */
  private unroll(term: Recursive, { context, named: before }: NeedState): NeedTransition {
    const frames = chainItems(context);
    if (frames.some((frame) => frame.kind === 'continuation' && frame.unrolls === term))
      throw this.evaluation.faults.needsItself(term);
    const [name, named] = nameFor(term.name, before);
    const binder: NeedFrame = { kind: 'binder', name, term: this.evaluation.declarations.unfold(term), unrolls: term };
    return { rule: 'unfold', phase: 'refocus', term: variable(name), named, context: push(context, [binder]) };
  }
}

/** `x`, then `x1`, `x2`, … */
function nameFor(hint: string, named: NeedState['named']): [string, NeedState['named']] {
  const stem = hint.replace(/[\d']+$/, '');
  const count = Math.max(named.get(stem) ?? 0, stem === hint ? 0 : 1);
  return [count === 0 ? stem : `${stem}${count}`, new Map(named).set(stem, count + 1)];
}
