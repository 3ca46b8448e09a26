/**
 * The first pass, which removes control. `term(t, k)` is ⟦t⟧ k, with its administrative redexes reduced unless the pass
 * is `literal`:
 *
 *     ⟦V⟧ k = k ⟦V⟧ᵛ              ⟦λx. t⟧ᵛ = λx k. ⟦t⟧ k              ⟦t u⟧ k = ⟦t⟧ λf. ⟦u⟧ λs. f s k
 *     ⟦μα. c⟧ k = let α = k in ⟦c⟧                                   ⟦[q] t⟧ = ⟦t⟧ ⟦q⟧
 *     ⟦μ₀â. c⟧ k = dlet â = k in ⟦c⟧      ⟦â⟧ = λx. â x      ⟦[â]₀ Δ. t⟧ = (λΔ k. ⟦t⟧ k) â      ⟦[Δ] c⟧ = [Δ] ⟦c⟧
 */
import { present, recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { apply, construct, lambda, letIn, literal, variable, WILDCARD } from '../../terms/build';
import { isFunction } from '../../terms/functions';
import { renameApart, substituteVariable } from '../../terms/substitution';
import { freeNames, isList, isPlainData, isValue, sizeOf } from '../../terms/term-properties';
import { CONS, UNUSED } from '../../terms/terms';
import type { Binary, Command, Construct, Global, Negate, Term } from '../../terms/terms';
import { boundIn, children, coKey, withChildren } from '../../terms/tree';
import type { Names } from '../names';
import { administrative, dynamic, send, sendResult } from './forms';
import { operandOf } from './thunks';

type Translating = Recursion<Term>;

/** A continuation this small is copied into branches. A larger one is named first. */
const SMALL = 4;

export class ControlPass {
  /** The `let rec` names that stand for computations and not for functions. */
  private readonly computations = new Set<string>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly names: Names,
    private readonly imageOf: (global: Global) => Global,
    /** Whether the second pass must find the program's answers, to drop the environment there. */
    private readonly marksAnswers: boolean,
    private readonly literal = false,
  ) {}

  /** ⟦[*] t⟧. The terms given to this class have no macros. */
  program(term: Term): Term {
    return recurse(this.command({ kind: 'send', target: { kind: 'top' }, term }));
  }

  /** ⟦t⟧, or for a function ⟦V⟧ᵛ. */
  definition(body: Term, isFunctionDefinition: boolean): Term {
    return recurse(isFunctionDefinition ? this.value(body) : this.computation(body));
  }

  private *computation(term: Term): Translating {
    const k = this.names.for('continuation', 'k', 'c');
    return operandOf('force', term) ?? lambda(k, yield this.clause(term, variable(k)));
  }

  private isAtomic(term: Term): boolean {
    if (term.kind === 'construct') return isPlainData(term) ? isValue(term) : term.fields.length === 0;
    if (operandOf('delay', term)) return true;
    return isValue(term) && !(term.kind === 'variable' && this.computations.has(term.name));
  }

  private *value(term: Term): Translating {
    const delayed = operandOf('delay', term);
    if (delayed) return yield this.computation(delayed);
    if (term.kind === 'global') return this.imageOf(term);
    if (term.kind === 'lambda') return lambda(term.parameter, yield this.computation(term.body));
    if (term.kind === 'recursive') return { kind: 'recursive', name: term.name, body: yield this.value(term.body) };
    if (!isFunction(term)) return term;
    // A builtin or a constructor takes no continuation, so as a value it is wrapped.
    const x = this.names.fresh('x', 'y', 'z');
    return yield this.value(lambda(x, withChildren(apply(term, variable(x)), [term, variable(x)])));
  }

  private *term(term: Term, k: Term): Translating {
    return this.literal ? apply(yield this.computation(term), k) : yield this.clause(term, k);
  }

  /** The body of ⟦t⟧ = λk. …, for any k. */
  private *clause(source: Term, k: Term): Translating {
    this.evaluation.work(5);
    if (this.isAtomic(source)) return send(k, yield this.value(source));
    const forced = operandOf('force', source);
    if (forced) return apply(forced, k);
    const term = this.apartFrom(k, source);
    switch (term.kind) {
      case 'variable':
        return apply(term, k);
      case 'global':
        return apply(this.imageOf(term), k);
      case 'recursive': {
        const name = this.names.fresh(term.name);
        this.computations.add(name);
        const body = yield this.computation(substituteVariable(term.body, term.name, variable(name)));
        return apply({ kind: 'recursive', name, body }, k);
      }
      case 'apply': {
        const { callee, argument } = term;
        const call = (values: Term[]): Translating => done(apply(...(values as [Term, Term]), k));
        if (callee.kind !== 'builtin') return yield this.operands([callee, argument], k, call, ['f', 's']);
        return yield this.operands([argument], k, (values) =>
          done(
            callee.name === 'newPrompt'
              ? dynamic({ form: 'fresh', operands: [k] })
              : sendResult(k, apply(callee, ...values)),
          ),
        );
      }
      case 'construct':
        return yield this.operands(term.fields, k, (fields) => this.construction({ ...term, fields }, k));
      case 'let':
        // The paper's `let` is short for this application.
        if (this.literal) return yield this.clause(apply(lambda(term.pattern, term.body), term.value), k);
        return yield this.term(term.value, lambda(term.pattern, yield this.term(term.body, k)));
      case 'if':
      case 'case':
        return yield this.branches(term, k);
      case 'binary':
        if (term.operator === ';')
          return yield this.term(term.left, administrative(WILDCARD, yield this.term(term.right, k)));
        if (term.operator === '&&' || term.operator === '||') return yield this.branches(asConditional(term), k);
        return yield this.primitive(term, k);
      case 'negate':
        return yield this.primitive(term, k);
      case 'literal':
      case 'prompt':
      case 'builtin':
      case 'lambda':
      case 'placeholder':
      case 'dynamic':
      case 'macro':
        throw new Error(`a ${term.kind} should be a value, or expanded`);
      case 'mu': {
        const [name, body] = [this.coVariable(term.name), yield this.command(term.command)];
        if (this.literal) return apply(lambda(name === UNUSED ? WILDCARD : name, body), k);
        if (!freeNames(term.command).has(coKey(term.name))) return body;
        return k.kind === 'variable' ? substituteVariable(body, name, k) : letIn(name, k, body);
      }
      case 'binder':
        return dynamic({
          form: term.keyword === 'mu_r' ? 'dlet_r' : 'dlet',
          operands: [term.prompt, k, yield this.command(term.command)],
        });
    }
  }

  /** A strict operator stays as it is, on the values of its operands. */
  private *primitive(term: Binary | Negate, k: Term): Translating {
    return yield this.operands(children(term) as Term[], k, (values) =>
      done(sendResult(k, withChildren(term, values))),
    );
  }

  private *construction(term: Construct, k: Term): Translating {
    if (isFunction(term)) {
      // The fields are images already, so they are put in afterwards.
      const names = term.fields.map(() => this.names.fresh('x', 'y', 'z'));
      const wrapped = yield this.value(construct(term.tag, names.map(variable)));
      return send(
        k,
        names.reduce((inner, name, i) => substituteVariable(inner, name, present(term.fields[i])), wrapped),
      );
    }
    const mayBeStuck = term.tag.name === CONS.name && !isList(present(term.fields[1]));
    return (mayBeStuck ? sendResult : send)(k, term);
  }

  /** Evaluates terms left to right, and goes on with their values. `hints` are the figures' names for those. */
  private *operands(
    terms: readonly Term[],
    k: Term,
    then: (values: Term[]) => Translating,
    hints: readonly string[] = [],
  ): Translating {
    const values: Term[] = [];
    const named = new Map<number, string>();
    for (const [index, term] of terms.entries()) {
      const isAtHand = this.literal ? operandOf('delay', term) : this.isAtomic(term);
      const name = isAtHand
        ? undefined
        : this.names.local(
            (this.literal && hints[index]) || 'v',
            (each) => freeNames(k).has(each) || [...named.values()].includes(each),
          );
      if (name) named.set(index, name);
      values.push(name ? variable(name) : yield this.value(term));
    }
    let body = yield then(values);
    for (const [index, name] of [...named].reverse())
      body = yield this.term(present(terms[index]), administrative(name, body));
    return body;
  }

  private *branches(term: Term, k: Term): Translating {
    const [subject, ...arms] = children(term) as [Term, ...Term[]];
    const join = sizeOf(k) <= SMALL || arms.length === 1 ? undefined : this.names.local('join', () => false);
    const images: Term[] = [];
    for (const arm of arms) images.push(yield this.term(arm, join ? variable(join) : k));
    return yield this.operands([subject], k, (values) => {
      const choice = withChildren(term, [...values, ...images]);
      return done(join ? letIn(join, k, choice) : choice);
    });
  }

  private *command(command: Command): Translating {
    if (command.kind === 'reinstate') {
      return dynamic({
        form: 'restore',
        operands: [variable(this.segment(command.segment)), yield this.command(command.command)],
      });
    }
    if (command.kind === 'capture') {
      const segment = command.segment === UNUSED ? WILDCARD : this.segment(command.segment);
      return dynamic({
        form: 'lookup',
        operands: [command.prompt, lambda(segment, yield this.computation(command.body))],
      });
    }
    const { target } = command;
    if (target.kind === 'static') return yield this.term(command.term, variable(this.coVariable(target.name)));
    const v = variable(this.names.local(this.literal ? 'x' : 'v', () => false));
    const answer = this.marksAnswers ? dynamic({ form: 'answer', operands: [v] }) : v;
    const body = target.kind === 'top' ? answer : dynamic({ form: 'call', operands: [target.prompt, v] });
    return yield this.term(command.term, administrative(v.name, body));
  }

  private coVariable(name: string): string {
    return name === UNUSED ? name : this.names.for(coKey(name), name);
  }

  private segment(name: string): string {
    return this.names.for(coKey(name), this.evaluation.printer.notation === 'unicode' ? 'δ' : 'delta');
  }

  /** k is about to move under the term's binders, which must not capture its variables. */
  private apartFrom(k: Term, source: Term): Term {
    if (source.kind !== 'let' && source.kind !== 'case') return source;
    let term = source;
    children(source).forEach((_, index) => {
      for (const key of boundIn(source, index).filter((each) => freeNames(k).has(each))) {
        const name = this.names.fresh(key);
        term = renameApart(term, index, key, (each) => each !== name);
      }
    });
    return term;
  }
}

// eslint-disable-next-line require-yield -- a recursion with nothing left to do
function* done(term: Term): Translating {
  return term;
}

export function asConditional({ operator, left: condition, right }: Binary): Term {
  const [consequent, alternative] = operator === '&&' ? [right, literal(false)] : [literal(true), right];
  return { kind: 'if', condition, consequent, alternative };
}
