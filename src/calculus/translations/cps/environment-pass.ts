/** The second pass, which passes the dynamic environment γ. Each calculus represents it in its own, simplest way. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Calculus } from '../../program/program';
import { apply, bind, construct, lambda, literal, variable, WILDCARD } from '../../terms/build';
import { renameApart } from '../../terms/substitution';
import { freeNames, isPlainData } from '../../terms/term-properties';
import { isPromptName } from '../../terms/terms';
import type { Constructor, Lambda, Node, Pattern, Term } from '../../terms/terms';
import { boundIn, mapChildren, mentioned, withChild } from '../../terms/tree';
import type { Names } from '../names';
import { administrative, asDynamic, isAdministrative, send } from './forms';
import type { Dynamic } from './forms';

/** What all the terms of one image agree on. */
export interface Target {
  readonly calculus: Calculus;
  /** Whether γ is passed at all. */
  readonly threaded: boolean;
  /** Whether a look-up says if it is a capture, as `mu_r` needs. */
  readonly tellsCaptures: boolean;
  /** Whether a counter follows γ, as `newPrompt` needs. */
  readonly counts: boolean;
  /** Whether the administrative redexes stay. */
  readonly literal: boolean;
  readonly promptTag: Constructor;
  readonly helper: (name: 'extend' | 'extendReturn' | 'emptyEnv') => Term;
}

export class EnvironmentPass {
  private readonly simplified = new WeakSet<Node>();

  constructor(
    private readonly target: Target,
    private readonly names: Names,
    private readonly environmentHint: string,
  ) {}

  term(term: Term): Term {
    const image = recurse(this.translate(term));
    return (this.target.literal ? image : recurse(this.simplify(image))) as Term;
  }

  private *translate(original: Node): Recursion<Node> {
    if (isPlainData(original)) return original;
    const node = yield* mapChildren(original, (child) => this.translate(child));
    const { promptTag } = this.target;
    switch (node.kind) {
      case 'prompt':
        return construct(promptTag, [literal(node.name.slice(1))]);
      case 'variable':
        return isPromptName(node.name) ? construct(promptTag, [variable(this.promptName(node.name))]) : node;
      case 'lambda':
        return { ...node, parameter: this.pattern(node.parameter) };
      case 'let':
        return { ...node, pattern: this.pattern(node.pattern) };
      case 'case':
        return { ...node, arms: node.arms.map(({ pattern, body }) => ({ pattern: this.pattern(pattern), body })) };
      case 'global':
      case 'literal':
      case 'builtin':
      case 'recursive':
      case 'apply':
      case 'construct':
      case 'binary':
      case 'negate':
      case 'if':
      case 'mu':
      case 'binder':
      case 'dynamic':
      case 'macro':
      case 'placeholder':
      case 'send':
      case 'capture':
      case 'reinstate': {
        const form = asDynamic(node);
        return form ? this.dynamic(form) : node;
      }
    }
  }

  private promptName(name: string): string {
    return this.names.for(name, /^\^\p{Ll}'*$/u.test(name) ? name.slice(1) : 'p');
  }

  private pattern(pattern: Pattern): Pattern {
    if (pattern.kind === 'fields') return { ...pattern, fields: pattern.fields.map((field) => this.pattern(field)) };
    if (pattern.kind !== 'bind' || !isPromptName(pattern.name)) return pattern;
    return { kind: 'fields', tag: this.target.promptTag, fields: [bind(this.promptName(pattern.name))] };
  }

  private dynamic({ form, operands }: Dynamic): Term {
    const { calculus, counts, tellsCaptures, promptTag, helper } = this.target;
    const name = (purpose: string, hint: string): Term & { name: string } => variable(this.names.for(purpose, hint));
    const [γ, n, x] = [name('environment', this.environmentHint), name('counter', 'n'), name('passed', 'w')];
    const given = (body: Term): Term => administrative(γ.name, body);
    const single = calculus === 'lambda_mu_tp' || calculus === 'lambda_mu_tp_0';
    const ask = (prompt: Term, captures: boolean, receiver: Term): Term =>
      given(apply(γ, ...(single ? [] : [prompt]), ...(tellsCaptures ? [literal(captures)] : []), receiver));
    switch (form) {
      case 'answer':
        // ⟦*⟧ = λx γ. x
        return administrative(WILDCARD, counts ? administrative(WILDCARD, operands[0]) : operands[0]);
      case 'fresh': {
        const next: Term = { kind: 'binary', operator: '+', left: n, right: literal(1n) };
        return given(lambda(n.name, apply(operands[0], construct(promptTag, [n]), γ, next)));
      }
      case 'restore':
        return given(apply(operands[1], apply(operands[0], γ)));
      case 'lookup':
        // With one prompt, nothing is passed, so the receiver takes no Δ.
        return ask(operands[0], true, single ? (operands[1] as Lambda).body : operands[1]);
      case 'call': {
        if (calculus === 'lambda_mu_tp' || calculus === 'lambda_mu_hat') return ask(operands[0], false, operands[1]);
        const receiver = administrative(x.name, apply(x, operands[1]));
        return ask(operands[0], false, single ? receiver : administrative(WILDCARD, receiver));
      }
      case 'dlet':
      case 'dlet_r': {
        const [prompt, k, body] = operands;
        if (calculus === 'lambda_mu_tp') return given(apply(body, administrative(x.name, apply(k, x, γ))));
        if (calculus === 'lambda_mu_tp_0') return given(apply(body, administrative(x.name, apply(x, k, γ))));
        return given(apply(body, apply(helper(form === 'dlet' ? 'extend' : 'extendReturn'), prompt, k, γ)));
      }
    }
  }

  /** Reduces administrative redexes, also those that a `let` stands between. */
  private *simplify(original: Node): Recursion<Node> {
    if (isPlainData(original) || this.simplified.has(original)) return original;
    const node = yield* mapChildren(original, (child) => this.simplify(child));
    if (node.kind === 'let' && node.pattern.kind === 'bind' && mentioned(node.body) === node.pattern.name)
      return node.value;
    // `k (a + b)` and the next count are operations, which stay where they are.
    if (node.kind === 'apply' && node.argument.kind !== 'binary') {
      const { callee, argument } = node;
      if (isAdministrative(callee)) return yield this.simplify(send(callee, argument));
      if (callee.kind === 'let') {
        const free = freeNames(argument);
        const avoid = (name: string): boolean => free.has(name);
        const apart = boundIn(callee, 1)
          .filter(avoid)
          .reduce((inner, key) => renameApart(inner, 1, key, avoid), callee);
        return yield this.simplify(withChild(apart, 1, apply(apart.body, argument)));
      }
    }
    this.simplified.add(node);
    return node;
  }
}
