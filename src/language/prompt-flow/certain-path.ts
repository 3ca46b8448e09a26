/**
 * Follows the one path through a statement's control forms that it must take. Quiet code is skipped, and its result is
 * unknown. Where the path depends on something unknown the walk gives up, so what it finds is certain.
 */
import { strictChildren } from '../../calculus/terms/frames';
import { chainItems, present, unhandled } from '../../calculus/algorithms/recursion';
import type { Chain } from '../../calculus/algorithms/recursion';
import { TRY } from '../../calculus/program/sugar';
import { isPromptName } from '../../calculus/terms/terms';
import type { Binary, Command, Global, MacroUse, Term } from '../../calculus/terms/terms';
import { childAt, coKey } from '../../calculus/terms/tree';
import { destructure, extend, inside, TOP_LEVEL, UNKNOWN, valueIn } from './abstract';
import type { Abstract, Scope } from './abstract';
import type { Definitions } from './definitions';
import { rowOf } from '../../calculus/builtins/builtins';

export interface Unbound {
  readonly prompt: Extract<Abstract, { kind: 'prompt' }>;
  readonly command: Command;
  /** What the command hands to the binder, as it is written. */
  readonly given: Term;
  /** From the statement inwards. */
  readonly calls: readonly (Global | MacroUse)[];
  /** The prompts that are bound there. */
  readonly bound: readonly string[];
}

/** What to do next; or the finding; or nothing, when the statement ends or the path is unsure. */
type Next = (() => Next) | Unbound | undefined;
type Then = (value: Abstract, meta: Meta) => Next;
type Meta = Chain<{ readonly prompt: string; readonly returnOnly: boolean; readonly then: Then }>;

const MOST_MOVES = 2000;

export function findUnbound(term: Term, definitions: Definitions): Unbound | undefined {
  const path = new Path(definitions);
  let next = path.term(term, TOP_LEVEL, undefined, () => undefined);
  for (let moves = 0; typeof next === 'function'; moves++) next = moves < MOST_MOVES ? next() : undefined;
  return next;
}

class Path {
  /** What co-variables and segment variables stand for, by the value that marks them in a scope. */
  private readonly stacks = new Map<Abstract, Then>();
  private readonly segments = new Map<Abstract, NonNullable<Meta>['head'][]>();

  constructor(private readonly definitions: Definitions) {}

  term(term: Term, scope: Scope, meta: Meta, then: Then): Next {
    const strict = strictChildren(term, this.definitions);
    const proceed = (done: readonly Abstract[], now: Meta): Next => {
      const index = strict[done.length];
      if (index === undefined) return this.reduce(term, done, scope, now, then);
      return this.term(childAt(term, index), scope, now, (value, later) => () => proceed([...done, value], later));
    };
    return () => proceed([], meta);
  }

  private reduce(term: Term, operands: readonly Abstract[], scope: Scope, meta: Meta, then: Then): Next {
    const [first = UNKNOWN, second = UNKNOWN] = operands;
    const go = (next: Term, within = scope): Next => this.term(next, within, meta, then);
    const unsure = (...branches: [Term, Scope][]): Next =>
      branches.every((branch) => this.definitions.isQuiet(...branch)) ? then(UNKNOWN, meta) : undefined;
    switch (term.kind) {
      case 'prompt':
        return then(term, meta);
      case 'literal':
        return then({ kind: 'constant', value: term.value }, meta);
      case 'lambda':
        return then({ kind: 'function', term, scope }, meta);
      case 'construct':
        return then({ kind: 'data', tag: term.tag, fields: operands }, meta);
      case 'builtin':
        return rowOf(term).gives ? then(UNKNOWN, meta) : undefined;
      case 'variable': {
        const value = valueIn(scope, term.name);
        return value.kind === 'deferred' ? go(value.term, value.scope) : then(value, meta);
      }
      case 'recursive':
        return go(term.body, extend(scope, term.name, { kind: 'deferred', term, scope }));
      case 'global':
      case 'macro':
        return this.unfold(term, operands, scope, go);
      case 'apply': {
        const entered = first.kind === 'function' && destructure(first.term.parameter, second, first.scope);
        // An exception that misses its handler's pattern goes on outward, which this walk does not follow.
        if (entered && !entered.matches && scope.calls?.head.id === TRY) return undefined;
        if ([first, second].every((value) => this.definitions.isQuietValue(value))) return then(UNKNOWN, meta);
        return entered ? go(first.term.body, entered.scope) : undefined;
      }
      case 'let':
        return go(term.body, destructure(term.pattern, first, scope).scope);
      case 'if':
        if (first.kind !== 'constant') return unsure([term.consequent, scope], [term.alternative, scope]);
        return go(first.value === true ? term.consequent : term.alternative);
      case 'case': {
        const arms = term.arms
          .map(({ pattern, body }) => ({ body, ...destructure(pattern, first, scope) }))
          .filter(({ matches }) => matches !== false);
        if (arms[0]?.matches) return go(arms[0].body, arms[0].scope);
        return arms[0] && unsure(...arms.map((arm): [Term, Scope] => [arm.body, arm.scope]));
      }
      case 'binary':
        if (operands.length === 2) return then(compare(term, first, second), meta);
        if (term.operator === ';') return go(term.right);
        if (first.kind !== 'constant') return unsure([term.right, scope]);
        return first.value === (term.operator === '&&') ? go(term.right) : then(first, meta);
      case 'mu':
        return this.command(term.command, extend(scope, coKey(term.name), mark(this.stacks, then)), meta);
      case 'binder': {
        const prompt = promptIn(term.prompt, scope);
        const binding = prompt && { prompt: prompt.name, returnOnly: term.keyword === 'mu_r', then };
        return binding && this.command(term.command, scope, { head: binding, tail: meta });
      }
      case 'dynamic':
        // The walk does not follow what a dynamic variable holds.
        return undefined;
      case 'negate':
      case 'placeholder':
        return then(UNKNOWN, meta);
      default:
        return unhandled(term);
    }
  }

  private unfold(
    use: Global | MacroUse,
    prompts: readonly Abstract[],
    scope: Scope,
    go: (body: Term, scope: Scope) => Next,
  ): Next {
    const defined = this.definitions.get(use.id);
    const evaluated = [...prompts];
    const bind = (inner: Scope, name: string, index: number): Scope =>
      extend(
        inner,
        name,
        isPromptName(name) ? present(evaluated.shift()) : { kind: 'deferred', term: childAt(use, index), scope },
      );
    return defined && go(defined.body, defined.parameters.reduce(bind, inside(use, scope)));
  }

  private command(command: Command, scope: Scope, meta: Meta): Next {
    if (command.kind === 'reinstate') {
      const segment = this.segments.get(valueIn(scope, coKey(command.segment)));
      const inner = segment?.reduceRight<Meta>((tail, head) => ({ head, tail }), meta);
      return () => segment && this.command(command.command, scope, inner);
    }
    if (command.kind === 'capture') {
      return this.lookUp(command, command.prompt, scope, meta, (passed, found) => {
        const inner = extend(scope, coKey(command.segment), mark(this.segments, passed));
        return this.term(command.body, inner, found.tail, found.head.then);
      });
    }
    const { target } = command;
    const resume = target.kind === 'static' ? this.stacks.get(valueIn(scope, coKey(target.name))) : undefined;
    return this.term(command.term, scope, meta, (value, later) => {
      if (target.kind !== 'dynamic') return () => resume?.(value, later);
      return this.lookUp(command, target.prompt, scope, later, (_, found) => () => found.head.then(value, found.tail));
    });
  }

  private lookUp(
    command: Command,
    name: Term,
    scope: Scope,
    meta: Meta,
    onFound: (passed: NonNullable<Meta>['head'][], found: NonNullable<Meta>) => Next,
  ): Next {
    const prompt = promptIn(name, scope);
    if (!prompt) return undefined;
    const passed: NonNullable<Meta>['head'][] = [];
    for (let link = meta; link && passed.length < MOST_MOVES; link = link.tail) {
      if (link.head.prompt === prompt.name && !(link.head.returnOnly && command.kind === 'capture'))
        return onFound(passed, link);
      passed.push(link.head);
    }
    if (passed.length >= MOST_MOVES) return undefined;
    return {
      prompt,
      command,
      given: command.kind === 'capture' ? command.body : childAt(command, 0),
      calls: chainItems(scope.calls).reverse(),
      bound: passed.map((binding) => binding.prompt),
    };
  }
}

function mark<Meaning>(meanings: Map<Abstract, Meaning>, meaning: Meaning): Abstract {
  const value: Abstract = { kind: 'unknown' };
  meanings.set(value, meaning);
  return value;
}

function promptIn(term: Term, scope: Scope): Unbound['prompt'] | undefined {
  const value = term.kind === 'variable' ? valueIn(scope, term.name) : term;
  return value.kind === 'prompt' ? value : undefined;
}

/** Comparisons of constants choose a path. Arithmetic is left to the evaluators. */
function compare({ operator }: Binary, left: Abstract, right: Abstract): Abstract {
  if (left.kind !== 'constant' || right.kind !== 'constant' || typeof left.value !== typeof right.value) return UNKNOWN;
  const [a, b] = [left.value, right.value];
  const truths: Record<string, boolean> = {
    '==': a === b,
    '!=': a !== b,
    '<': a < b,
    '<=': a <= b,
    '>': a > b,
    '>=': a >= b,
  };
  const value = truths[operator];
  return value === undefined ? UNKNOWN : { kind: 'constant', value };
}
