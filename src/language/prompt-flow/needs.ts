/** The prompts that a definition may need its caller to bind. It looks into every branch, so "may" is the word. */
import { isDlet, passesReturnOnly } from '../../calculus/terms/dynamic';
import { freeNames } from '../../calculus/terms/term-properties';
import { chainItems, present } from '../../calculus/algorithms/recursion';
import type { Chain } from '../../calculus/algorithms/recursion';
import { isPromptName } from '../../calculus/terms/terms';
import type { Command, DynamicForm, Term } from '../../calculus/terms/terms';
import { childAt, children } from '../../calculus/terms/tree';
import { destructure, extend, inside, TOP_LEVEL, UNKNOWN, valueIn } from './abstract';
import type { Abstract, Scope } from './abstract';
import type { Defined, Definitions } from './definitions';

export interface Need {
  readonly name: string;
  /** Whether it is one of the definition's own parameters, and not a global prompt. */
  readonly parameter: boolean;
}

/** The prompts bound so far, innermost first, each as a key of `found`. */
type Bound = Chain<string>;

const MOST_VISITS = 20_000;
const DEEPEST = 300;

export function needsOf({ body, parameters }: Defined, definitions: Definitions): Need[] {
  const walk = new Walk(definitions);
  const scope = parameters.reduce(
    (outer, name) => extend(outer, name, { kind: 'unknown', parameter: name }),
    TOP_LEVEL,
  );
  for (let value = walk.term(body, scope, undefined), lambda = body; lambda.kind === 'lambda'; lambda = lambda.body) {
    const parameter = lambda.parameter.kind === 'bind' ? lambda.parameter.name : undefined;
    value = walk.call(value, { kind: 'unknown', parameter }, undefined);
  }
  return [...walk.found.values()];
}

class Walk {
  readonly found = new Map<string, Need>();
  private readonly results = new Map<string, Abstract>();
  private readonly numbers = new Map<Term, number>();
  private visits = 0;
  private depth = 0;

  constructor(private readonly definitions: Definitions) {}

  term(term: Term, scope: Scope, bound: Bound): Abstract {
    if (++this.visits > MOST_VISITS || this.depth >= DEEPEST) return UNKNOWN;
    this.depth++;
    const value = this.visit(term, scope, bound);
    this.depth--;
    return value;
  }

  /** A function that is handed to an unknown one is taken to be called there. */
  call(callee: Abstract, argument: Abstract, bound: Bound): Abstract {
    if (callee.kind === 'function') {
      const { scope } = destructure(callee.term.parameter, argument, callee.scope);
      return this.once(callee.term.body, scope, bound);
    }
    for (let value = argument; value.kind === 'function' && this.visits++ < MOST_VISITS;) {
      value = this.call(value, UNKNOWN, bound);
    }
    return UNKNOWN;
  }

  private visit(term: Term, scope: Scope, bound: Bound): Abstract {
    const part = (child: Term): Abstract => this.term(child, scope, bound);
    switch (term.kind) {
      case 'prompt':
        return term;
      case 'lambda':
        return { kind: 'function', term, scope };
      case 'variable': {
        const value = valueIn(scope, term.name);
        return value.kind === 'deferred' ? this.once(value.term, value.scope, bound) : value;
      }
      case 'recursive':
        return this.term(term.body, extend(scope, term.name, { kind: 'deferred', term, scope }), bound);
      case 'global':
      case 'macro': {
        const defined = this.definitions.get(term.id);
        if (!defined) return UNKNOWN;
        const inner = defined.parameters.reduce(
          (outer, name, index) => {
            const operand = present(children(term)[index]) as Term;
            return extend(outer, name, isPromptName(name) ? part(operand) : { kind: 'deferred', term: operand, scope });
          },
          inside(term, TOP_LEVEL),
        );
        return term.kind === 'global' ? this.once(defined.body, inner, bound) : this.term(defined.body, inner, bound);
      }
      case 'apply':
        return this.call(part(term.callee), part(term.argument), bound);
      case 'construct':
        return { kind: 'data', tag: term.tag, fields: term.fields.map(part) };
      case 'let':
        return this.term(term.body, destructure(term.pattern, part(term.value), scope).scope, bound);
      case 'case': {
        const subject = part(term.subject);
        for (const { pattern, body } of term.arms) this.term(body, destructure(pattern, subject, scope).scope, bound);
        return UNKNOWN;
      }
      case 'mu':
        return this.command(term.command, scope, bound);
      case 'binder':
        return this.command(term.command, scope, { head: keyOf(part(term.prompt)), tail: bound });
      case 'dynamic':
        return this.dynamic(term, scope, bound);
      case 'literal':
      case 'builtin':
      case 'binary':
      case 'negate':
      case 'if':
      case 'placeholder':
        for (const child of children(term)) part(child as Term);
        return UNKNOWN;
    }
  }

  private dynamic(term: DynamicForm, scope: Scope, bound: Bound): Abstract {
    const [first = UNKNOWN, second = UNKNOWN] = term.operands.slice(0, 2).map((each) => this.term(each, scope, bound));
    if (isDlet(term)) return this.term(childAt(term, 2), scope, { head: keyOf(first), tail: bound });
    if (term.form === 'restore') return first;
    const outer = this.reach(first, bound);
    return passesReturnOnly(term) ? this.call(second, UNKNOWN, outer) : UNKNOWN;
  }

  private command(first: Command, scope: Scope, bound: Bound): Abstract {
    let command = first;
    while (command.kind === 'reinstate') command = command.command;
    if (command.kind === 'capture') {
      this.term(command.body, scope, this.reach(this.term(command.prompt, scope, bound), bound));
      return UNKNOWN;
    }
    this.term(command.term, scope, bound);
    if (command.target.kind === 'dynamic') this.reach(this.term(command.target.prompt, scope, bound), bound);
    return UNKNOWN;
  }

  /** What is still bound outside the prompt's binder. With no binder, the prompt is needed. */
  private reach(prompt: Abstract, bound: Bound): Bound {
    const key = keyOf(prompt);
    for (let link = bound; link; link = link.tail) if (link.head === key) return link.tail;
    const name = prompt.kind === 'prompt' ? prompt.name : prompt.kind === 'unknown' ? prompt.parameter : undefined;
    if (name !== undefined) this.found.set(key, { name, parameter: prompt.kind === 'unknown' });
    return undefined;
  }

  /** Code is walked once for each set of functions and prompts that it sees, which also ends recursion. */
  private once(term: Term, scope: Scope, bound: Bound): Abstract {
    if (term.kind === 'lambda') return this.term(term, scope, bound);
    const prompts = [...new Set(chainItems(bound))].sort();
    const key = [this.describe(term, scope, 2), ...prompts].join();
    const known = this.results.get(key);
    if (known) return known;
    this.results.set(key, UNKNOWN);
    const value = this.term(term, scope, bound);
    this.results.set(key, value);
    return value;
  }

  private describe(term: Term, scope: Scope, depth: number): string {
    const number = this.numbers.get(term) ?? this.numbers.size;
    this.numbers.set(term, number);
    const values = depth === 0 ? [] : [...freeNames(term)].map((name) => valueIn(scope, name));
    const parts = values.map((value) =>
      'term' in value ? this.describe(value.term, value.scope, depth - 1) : keyOf(value),
    );
    return `${number}(${parts.join()})`;
  }
}

function keyOf(value: Abstract): string {
  if (value.kind === 'prompt') return value.name;
  return value.kind === 'unknown' ? `?${value.parameter ?? ''}` : '?';
}
