/** Goes before the control pass for a term by name: says with `delay` and `force` what it evaluates, and when. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { apply, construct, lambda, letIn, UNIT, variable } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { substituteVariable } from '../../terms/substitution';
import { isPromptName } from '../../terms/terms';
import type { Arm, Builtin, Global, Node, Term } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';
import type { Names } from '../names';
import { negation } from './lazy-data';
import type { LazyData } from './lazy-data';
import { LazyMatching } from './lazy-matching';
import { delay, force, operandOf } from './thunks';

export class NamePass {
  private readonly matching: LazyMatching;

  constructor(
    private readonly data: LazyData,
    private readonly names: Names,
    private readonly byName: (global: Global) => Global,
  ) {
    this.matching = new LazyMatching(data, names);
  }

  /** The term has no macros. */
  term(term: Term): Term {
    return recurse(this.visit(term)) as Term;
  }

  private *part(term: Term): Generator<Recursion<Node>, Term, Node> {
    return (yield this.visit(term)) as Term;
  }

  private *visit(node: Node): Recursion<Node> {
    switch (node.kind) {
      case 'variable':
        return isPromptName(node.name) ? node : force(node);
      case 'global':
        return this.byName(node);
      case 'builtin': {
        const x = this.argument();
        return lambda(x, this.call(node, force(variable(x))));
      }
      case 'lambda': {
        const body = yield* this.part(node.body);
        if (!isRefutable(node.parameter)) return { ...node, body };
        const x = this.argument();
        return lambda(x, this.matching.select(force(variable(x)), [{ pattern: node.parameter, body }]));
      }
      case 'recursive': {
        // Its own name is no thunk, so it is wrapped to be passed over.
        const body = substituteVariable(node.body, node.name, delay(variable(node.name)));
        return { ...node, body: yield* this.part(body) };
      }
      case 'macro':
        return operandOf('delay', node) ?? node;
      case 'apply': {
        const argument = yield* this.part(node.argument);
        if (node.callee.kind === 'builtin') return this.call(node.callee, argument);
        return apply(yield* this.part(node.callee), delay(argument));
      }
      case 'construct': {
        const fields: Term[] = [];
        for (const field of node.fields) fields.push(delay(yield* this.part(field)));
        const missing = Array.from({ length: node.tag.arity - fields.length }, (_, index) => this.argument(index));
        const whole = construct(this.data.tag(node.tag), [...fields, ...missing.map((x) => delay(force(variable(x))))]);
        return missing.reduceRight<Term>((body, x) => lambda(x, body), whole);
      }
      case 'let': {
        const [value, body] = [yield* this.part(node.value), yield* this.part(node.body)];
        const { pattern } = node;
        return isRefutable(pattern)
          ? this.matching.select(value, [{ pattern, body }])
          : letIn(pattern, delay(value), body);
      }
      case 'case': {
        const arms: Arm[] = [];
        for (const { pattern, body } of node.arms) arms.push({ pattern, body: yield* this.part(body) });
        return this.matching.select(yield* this.part(node.subject), arms);
      }
      case 'binary': {
        const [left, right] = [yield* this.part(node.left), yield* this.part(node.right)];
        if (node.operator === '++') return this.data.append(left, right);
        if (node.operator === '==') return this.data.equal(left, right);
        return node.operator === '!=' ? negation(this.data.equal(left, right)) : { ...node, left, right };
      }
      case 'send': {
        const term = yield* this.part(node.term);
        return { ...node, term: node.target.kind === 'top' ? this.data.inFull(term) : term };
      }
      case 'literal':
      case 'prompt':
      case 'placeholder':
      case 'dynamic':
      case 'negate':
      case 'if':
      case 'mu':
      case 'binder':
      case 'capture':
      case 'reinstate':
        return yield* mapChildren(node, (child) => this.visit(child));
    }
  }

  private argument(index = 0): string {
    return this.names.for(`argument ${index}`, 'x', 'y', 'z');
  }

  private call(builtin: Builtin, argument: Term): Term {
    const call = apply(builtin, rowOf(builtin).needs === 'nothing' ? UNIT : this.data.inFull(argument));
    return givesList(builtin) ? this.data.fromList(call) : call;
  }
}

export function givesList(node: Node): boolean {
  return node.kind === 'builtin' && rowOf(node).type.endsWith(']');
}
