/**
 * The environment pass on a term of `lambda_dynamic` (Figs. 29, 58 and 59), which need not be in CPS. So γ is handed to
 * every call, and not only to the last. `term(t)` is ⟦t⟧ γ with its administrative redexes reduced:
 *
 *     ⟦λx. t⟧ᵛ = λx γ. ⟦t⟧ γ        ⟦t u⟧ γ = (⟦t⟧ γ) (⟦u⟧ γ) γ        ⟦dlet â = V in t⟧ γ = ⟦t⟧ γ[â ↦ V]
 *     ⟦â⟧ γ = γ â λ_ x _. x          ⟦â V⟧ γ = γ â λ_ f γ. f V γ        ⟦V â⟧ γ = γ â λ_ x γ. V x γ
 *     ⟦(λ⟨Δ, x⟩. t) â⟧ γ = γ â λΔ x γ. ⟦t⟧ γ                            ⟦[Δ] t⟧ γ = ⟦t⟧ (Δ γ)
 *
 * With `newPrompt`, a counter follows γ, and every computation gives a pair of its value and the next count.
 */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { apply, bind, construct, lambda, letIn, literal, variable, WILDCARD } from '../../terms/build';
import { passesReturnOnly } from '../../terms/dynamic';
import { isFunction } from '../../terms/functions';
import { substituteVariable } from '../../terms/substitution';
import { isPlainData, isValue } from '../../terms/term-properties';
import { tupleOf, UNUSED } from '../../terms/terms';
import type { DynamicForm, Global, Lambda, Node, Pattern, Term, Variable } from '../../terms/terms';
import { childAt, children, coKey, mapChildren, withChild, withChildren } from '../../terms/tree';
import type { Names } from '../names';
import { asConditional } from './control-pass';
import type { Target } from './environment-pass';
import { administrative } from './forms';

type Translating = Recursion<Term>;

export class DirectPass {
  /** The `let rec` names that stand for computations and not for functions. */
  private readonly computations = new Set<string>();
  private readonly γ: Variable;
  private readonly n: Variable;
  /** What every computation is given: γ, and perhaps the counter. */
  private readonly state: readonly Variable[];
  private named = 0;

  constructor(
    private readonly target: Target,
    private readonly names: Names,
    private readonly imageOf: (global: Global) => Global,
    environmentHint: string,
    /** Whether to leave the terms as they are, but for the names of definitions. */
    private readonly keeps: boolean,
  ) {
    [this.γ, this.n] = [variable(names.fresh(environmentHint)), variable(names.fresh('n'))];
    this.state = target.counts ? [this.γ, this.n] : [this.γ];
  }

  /** A function from the first γ and count to the answer. The terms given to this class have no macros. */
  program(term: Term): Term {
    if (this.keeps) return recurse(this.kept(term)) as Term;
    const [image, answer] = [recurse(this.term(term)), this.names.fresh('answer')];
    const body = this.target.counts ? letIn(pairOf(bind(answer), WILDCARD), image, variable(answer)) : image;
    return this.state.reduceRight((inner, { name }) => administrative(name, inner), body);
  }

  /** ⟦t⟧, or for a function ⟦V⟧ᵛ. */
  definition(body: Term, isFunctionDefinition: boolean): Term {
    if (this.keeps) return recurse(this.kept(body)) as Term;
    return recurse(isFunctionDefinition ? this.value(body) : this.computation(body));
  }

  private *kept(node: Node): Recursion<Node> {
    if (node.kind === 'global') return { ...this.imageOf(node), arity: node.arity };
    return isPlainData(node) ? node : yield* mapChildren(node, (child) => this.kept(child));
  }

  private *computation(term: Term): Translating {
    return this.state.reduceRight((inner, { name }) => lambda(name, inner), yield this.term(term));
  }

  private isAtomic(term: Term): boolean {
    if (term.kind !== 'construct')
      return isValue(term) && !(term.kind === 'variable' && this.computations.has(term.name));
    if (isPlainData(term)) return isValue(term);
    return isFunction(term) && term.fields.every((field) => field.kind !== 'construct' && this.isAtomic(field));
  }

  private *value(term: Term): Translating {
    if (term.kind === 'global') return this.imageOf(term);
    if (term.kind === 'lambda') return lambda(term.parameter, yield this.computation(term.body));
    if (term.kind === 'recursive') return { kind: 'recursive', name: term.name, body: yield this.value(term.body) };
    if (!isFunction(term)) return term;
    // A builtin or a constructor takes no γ, so as a value it is wrapped.
    const x = this.fresh();
    return yield this.value(lambda(x.name, withChildren(apply(term, x), [term, x])));
  }

  private *term(term: Term): Translating {
    if (this.isAtomic(term)) return this.result(yield this.value(term));
    switch (term.kind) {
      case 'variable':
        return apply(term, ...this.state);
      case 'global':
        return apply(this.imageOf(term), ...this.state);
      case 'recursive': {
        const name = this.names.fresh(term.name);
        this.computations.add(name);
        const body = yield this.computation(substituteVariable(term.body, term.name, variable(name)));
        return apply({ kind: 'recursive', name, body }, ...this.state);
      }
      case 'apply': {
        const { callee, argument } = term;
        if (callee.kind !== 'builtin')
          return yield this.operands([callee, argument], (values) => apply(...(values as [Term, Term]), ...this.state));
        return yield this.operands([argument], (values) =>
          callee.name === 'newPrompt' ? this.freshPrompt() : this.result(apply(callee, ...values)),
        );
      }
      case 'construct':
        if (!isFunction(term)) return yield this.primitive(term);
        return yield this.naming(
          term,
          term.fields.findIndex((field) => field.kind === 'construct' || !this.isAtomic(field)),
        );
      case 'binary':
        if (term.operator === '&&' || term.operator === '||') return yield this.branches(asConditional(term));
        return yield term.operator === ';' ? this.branches(term) : this.primitive(term);
      case 'negate':
        return yield this.primitive(term);
      case 'let':
      case 'if':
      case 'case':
        return yield this.branches(term);
      case 'dynamic':
        return yield this.dynamic(term);
      case 'literal':
      case 'prompt':
      case 'builtin':
      case 'lambda':
      case 'placeholder':
      case 'macro':
      case 'mu':
      case 'binder':
        throw new Error(`a ${term.kind} should be a value, expanded, or in another calculus`);
    }
  }

  private *dynamic(term: DynamicForm): Translating {
    const { γ, state, target } = this;
    const [first, second, third] = term.operands as readonly [Term, Term, Term];
    const segment = (): string => this.names.for(coKey(term.segment), γ.name.startsWith('γ') ? 'δ' : 'delta');
    const ask = (prefix: Pattern | string, held: Pattern | string, outer: Pattern | string, body: Term): Term => {
      const captures = target.tellsCaptures ? [literal(passesReturnOnly(term))] : [];
      return apply(γ, first, ...captures, lambda(prefix, lambda(held, lambda(outer, body))));
    };
    const x = variable(this.names.for('held', 'w'));
    switch (term.form) {
      case 'dlet':
      case 'dlet_r': {
        const [extend, body] = [
          target.helper(term.form === 'dlet' ? 'extend' : 'extendReturn'),
          yield this.term(third),
        ];
        return yield this.operands([second], (values) => letIn(γ.name, apply(extend, first, ...values, γ), body));
      }
      case 'restore':
        return letIn(γ.name, apply(variable(segment()), γ), yield this.term(first));
      case 'read':
        return ask(WILDCARD, x.name, WILDCARD, this.result(x));
      case 'split': {
        const { parameter, body } = second as Lambda;
        return ask(term.segment === UNUSED ? WILDCARD : segment(), parameter, γ.name, yield this.term(body));
      }
      case 'call':
      case 'hand': {
        // The operand is evaluated before γ goes back.
        if (!this.isAtomic(second)) return yield this.naming(term, 1);
        const value = yield this.value(second);
        return ask(
          WILDCARD,
          x.name,
          γ.name,
          term.form === 'call' ? apply(x, value, ...state) : apply(value, x, ...state),
        );
      }
    }
  }

  /** As `let v = □ in …` around one of its parts. */
  private *naming(term: Term, index: number): Translating {
    const v = this.fresh();
    return yield this.term(letIn(v.name, childAt(term, index), withChild(term, index, v)));
  }

  private *primitive(term: Term): Translating {
    return yield this.operands(children(term) as Term[], (values) => this.result(withChildren(term, values)));
  }

  /** A form that evaluates its first part, and goes on with one of the others. */
  private *branches(term: Term): Translating {
    const [subject, ...arms] = children(term) as [Term, ...Term[]];
    const images: Term[] = [];
    for (const arm of arms) images.push(yield this.term(arm));
    return yield this.operands([subject], (values) => withChildren(term, [...values, ...images]));
  }

  /** Goes on with the values of some terms. Only a counter makes it necessary to name them. */
  private *operands(terms: readonly Term[], then: (values: Term[]) => Term): Translating {
    const values: Term[] = [];
    const steps: [name: string, image: Term][] = [];
    for (const term of terms) {
      const image = yield this.isAtomic(term) ? this.value(term) : this.term(term);
      const v = this.target.counts && !this.isAtomic(term) ? this.fresh() : undefined;
      if (v) steps.push([v.name, image]);
      values.push(v ?? image);
    }
    return steps.reduceRight(
      (body, [name, image]) => letIn(pairOf(bind(name), bind(this.n.name)), image, body),
      then(values),
    );
  }

  private result(value: Term): Term {
    return this.target.counts ? construct(tupleOf(2), [value, this.n]) : value;
  }

  private freshPrompt(): Term {
    const next: Term = { kind: 'binary', operator: '+', left: this.n, right: literal(1n) };
    return construct(tupleOf(2), [construct(this.target.promptTag, [this.n]), next]);
  }

  private fresh(): Variable {
    return variable(this.names.fresh(`v${String(++this.named)}`));
  }
}

function pairOf(first: Pattern, second: Pattern): Pattern {
  return { kind: 'fields', tag: tupleOf(2), fields: [first, second] };
}
