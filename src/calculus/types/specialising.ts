/**
 * Prepares terms for types with effects, which need to see which prompt each form is about. A definition that is given
 * a global prompt gets a copy for that prompt. A control operator is unfolded where it is called, so that the
 * continuation which it hands to a λ is bound by a `let`, and is polymorphic in its answer type.
 */
import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import { WILDCARD } from '../terms/build';
import { callOf, underParameters, withHead } from '../terms/functions';
import type { Call } from '../terms/functions';
import { isRefutable } from '../terms/patterns';
import { substitute, substituteVariable } from '../terms/substitution';
import { isPlainData, isValue } from '../terms/term-properties';
import { isPromptName } from '../terms/terms';
import type { Global, Node, Pattern, Term } from '../terms/terms';
import { mapChildren } from '../terms/tree';
import type { Source } from './inference';

export class Specialiser {
  /** By the id of each copy: its original, and the prompt for each parameter that has one. */
  private readonly copies = new Map<string, { id: string; prompts: readonly (Term | undefined)[] }>();
  /** The λs that were given to an operator. */
  private readonly handed = new WeakSet<Node>();

  constructor(private readonly evaluation: Evaluation) {}

  prepared(term: Term): Term {
    return recurse(this.visit(this.evaluation.macros.expandAll(term))) as Term;
  }

  readonly sourceOf: Source = (key) => {
    const { id, prompts } = this.copies.get(key) ?? { id: key, prompts: [] };
    const { body, name, library } = this.evaluation.declarations.definition(id);
    const { lambdas, body: inner } = underParameters(body, prompts.length);
    const term = lambdas.reduceRight<Term>((rest, lambda, index) => {
      const named = promptNamed(lambda.parameter, prompts[index], rest);
      return named ? { ...lambda, parameter: WILDCARD, body: named } : { ...lambda, body: rest };
    }, inner);
    return { term: this.prepared(term), name, library };
  };

  private *visit(node: Node): Recursion<Node> {
    this.evaluation.work();
    if (isPlainData(node)) return node;
    const rewritten = this.rewritten(node);
    return rewritten ? yield this.visit(rewritten) : yield* mapChildren(node, (child) => this.visit(child));
  }

  private rewritten(node: Node): Term | undefined {
    if (node.kind === 'let') return promptNamed(node.pattern, node.value, node.body);
    if (node.kind !== 'apply') return undefined;
    const { callee, argument, place } = node;
    if (callee.kind === 'lambda') {
      const { parameter: pattern, body } = callee;
      if (this.handed.has(callee)) return { kind: 'let', pattern, value: argument, body, place };
      return promptNamed(pattern, argument, body);
    }
    const call = callOf(node);
    const { head } = call;
    if (head.kind !== 'global' || this.copies.has(head.id) || call.applications.length > head.arity) return undefined;
    return this.unfolded(head, call) ?? this.copied(head, call);
  }

  private unfolded(head: Global, { applications }: Call): Term | undefined {
    const { declarations, macros } = this.evaluation;
    const given = applications.map(({ argument }) => argument);
    if (given.length < head.arity || !given.every(isValue) || !given.some(({ kind }) => kind === 'lambda'))
      return undefined;
    if (!declarations.isOperator(head.id) || declarations.isRecursive(head)) return undefined;
    const { lambdas, body } = underParameters(macros.expandAll(declarations.unfold(head)), head.arity);
    const bindings = new Map<string, Term>();
    for (const [index, { parameter }] of lambdas.entries()) {
      const argument = present(given[index]);
      if (parameter.kind !== 'bind' || (isRefutable(parameter) && argument.kind !== 'prompt')) return undefined;
      bindings.set(parameter.name, argument);
    }
    for (const argument of given) this.handed.add(argument);
    return substitute(body, bindings);
  }

  private copied(head: Global, call: Call): Term | undefined {
    const { lambdas } = underParameters(this.evaluation.declarations.definition(head.id).body, head.arity);
    const prompts = call.applications.map(({ argument }, index) => {
      const parameter = lambdas[index]?.parameter;
      return parameter && namesPrompt(parameter) && argument.kind === 'prompt' ? argument : undefined;
    });
    if (!prompts.some(Boolean)) return undefined;
    const id = [head.id, ...prompts.map((prompt) => prompt?.name)].join(' ').trimEnd();
    this.copies.set(id, {
      id: head.id,
      prompts: prompts.map((prompt) => prompt && { kind: 'prompt', name: prompt.name }),
    });
    return withHead(call, { ...head, id });
  }
}

function namesPrompt(pattern: Pattern): pattern is Pattern & { kind: 'bind' } {
  return pattern.kind === 'bind' && isPromptName(pattern.name);
}

/** The body with a global prompt in place of its lexical name, if that is what is bound. */
function promptNamed(pattern: Pattern, value: Term | undefined, body: Term): Term | undefined {
  return namesPrompt(pattern) && value?.kind === 'prompt' ? substituteVariable(body, pattern.name, value) : undefined;
}
