import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { builtinTerm, rowOf } from '../../builtins/builtins';
import { apply, construct, lambda, list, literal, UNIT, variable, WILDCARD } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { CONS, NIL, TUPLE_NAME } from '../../terms/terms';
import type { Arm, Binary, Builtin, Construct, Constructor, Global, Lambda, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import type { Names } from '../names';
import type { Combinators } from './combinators';
import { Matching } from './matching';

/** The image of each form of a lazy term: a call-by-value term that ends by giving an answer. */
export class Clauses {
  private readonly matching: Matching;

  constructor(
    private readonly combinators: Combinators,
    private readonly names: Names,
    private readonly imageOfGlobal: (global: Global) => Term,
  ) {
    this.matching = new Matching(combinators, names);
  }

  /** The term is closed, and has no macros. */
  image(term: Term): Term {
    return recurse(this.term(term));
  }

  private call(combinator: string, ...operands: Term[]): Term {
    return this.combinators.call(combinator, ...operands);
  }

  private *term(term: Term): Recursion<Term> {
    switch (term.kind) {
      case 'variable':
        return this.call('var', term);
      case 'global':
        return this.imageOfGlobal(term);
      case 'literal':
      case 'prompt':
        return this.call('answer', term);
      case 'builtin':
        return this.builtin(term);
      case 'lambda':
        return this.call('answer', yield this.function(term));
      case 'recursive':
        return term.body.kind === 'lambda'
          ? this.call('recursiveFunction', lambda(term.name, yield this.function(term.body)))
          : this.call('recursiveValue', lambda(term.name, yield this.term(term.body)));
      case 'apply':
        return this.call('apply', yield this.term(term.callee), yield this.term(term.argument));
      case 'construct':
        return yield this.construct(term);
      case 'binary':
        return this.operation(term, yield this.term(term.left), yield this.term(term.right));
      case 'negate': {
        const negated = this.call('answer', { kind: 'negate', operand: variable('n') });
        return this.call('demand', yield this.term(term.operand), lambda('n', negated));
      }
      case 'if': {
        const condition = yield this.term(term.condition);
        return this.call('branch', condition, yield this.term(term.consequent), yield this.term(term.alternative));
      }
      case 'let': {
        const [value, body] = [yield this.term(term.value), yield this.term(term.body)];
        return isRefutable(term.pattern)
          ? this.matching.select(value, [{ pattern: term.pattern, body }])
          : this.call('delay', value, lambda(term.pattern, body));
      }
      case 'case': {
        const arms: Arm[] = [];
        for (const { pattern, body } of term.arms) arms.push({ pattern, body: yield this.term(body) });
        return this.matching.select(yield this.term(term.subject), arms);
      }
      case 'dynamic':
        return apply(builtinTerm('error'), literal('dynamic binding cannot run by need'));
      case 'mu':
      case 'binder':
      case 'macro':
      case 'placeholder':
        return apply(builtinTerm('error'), literal('a control form cannot run by need'));
    }
  }

  private builtin(term: Builtin): Term {
    const { needs, type } = rowOf(term);
    if (needs === 'nothing') return this.call('answer', lambda(WILDCARD, this.call('answer', apply(term, UNIT))));
    // Constants are their own images, but a list must become lazy cells.
    return this.call(type.endsWith(']') ? 'listBuiltin' : 'builtin', term);
  }

  private *function({ parameter, body: source }: Lambda): Recursion<Term> {
    const body = yield this.term(source);
    if (!isRefutable(parameter)) return lambda(parameter, body);
    const argument = this.names.for('argument', 'arg');
    return lambda(argument, this.matching.select(this.call('var', variable(argument)), [{ pattern: parameter, body }]));
  }

  private *construct(term: Construct): Recursion<Term> {
    const { tag, fields } = term;
    const items = itemsOf(term);
    const thunks: Term[] = [];
    for (const field of items ?? fields) thunks.push(lambda(WILDCARD, yield this.term(field)));
    if (items) return this.call('list', list(thunks));
    if (tag.name === CONS.name) return this.call('cons', ...thunks);
    const operands = [literal(tag.name), builderOf(tag), list(thunks)];
    return fields.length < tag.arity
      ? this.call('partial', literal(BigInt(tag.arity - fields.length)), ...operands)
      : this.call('construct', ...operands);
  }

  private operation({ operator }: Binary, left: Term, right: Term): Term {
    const truth = (value: boolean): Term => this.call('answer', literal(value));
    switch (operator) {
      case ';':
        return this.call('demand', left, lambda(WILDCARD, right));
      case '&&':
        return this.call('branch', left, right, truth(false));
      case '||':
        return this.call('branch', left, truth(true), right);
      case '==':
        return this.call('equal', left, right);
      case '!=':
        return this.call('branch', this.call('equal', left, right), truth(false), truth(true));
      case '++':
        return this.call('append', left, right);
      case '+':
      case '-':
      case '*':
      case '/':
      case '%':
      case '<':
      case '<=':
      case '>':
      case '>=': {
        const strict = lambda(
          'm',
          lambda('n', { kind: 'binary', operator, left: variable('m'), right: variable('n') }),
        );
        return this.call('operate', strict, left, right);
      }
    }
  }
}

/** The items of a list that is written out to its end. Its image is flat, however long it is. */
function itemsOf(term: Construct): Term[] | undefined {
  const items: Term[] = [];
  let rest: Term = term;
  for (; rest.kind === 'construct' && rest.tag.name === CONS.name; rest = childAt(rest, 1))
    items.push(childAt(rest, 0));
  return rest.kind === 'construct' && rest.tag.name === NIL.name ? items : undefined;
}

/** The constructor as a curried function. */
function builderOf(tag: Constructor): Term {
  if (tag.name !== TUPLE_NAME) return construct(tag, []);
  const names = Array.from({ length: tag.arity }, (_, index) => `x${index + 1}`);
  return names.reduceRight<Term>((body, name) => lambda(name, body), construct(tag, names.map(variable)));
}
