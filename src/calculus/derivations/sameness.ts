/** When two terms of a derivation count as one: up to bound names, sugar, macros, definitions and fresh prompts. */
import { TRY } from '../program/sugar';
import { signed } from '../runtime/ending';
import { numberOfPrompt, promptsIn } from '../runtime/evaluation';
import type { Evaluation } from '../runtime/evaluation';
import { promptOf, samePrompt } from '../semantics/machine/state';
import { alphaEquivalent, differences, sameLabel } from '../terms/equivalence';
import type { Inspect, Pair } from '../terms/equivalence';
import { arityOf, callOf, isNamed } from '../terms/functions';
import type { Named } from '../terms/functions';
import { match } from '../terms/patterns';
import { substitute } from '../terms/substitution';
import { isPlainData, isValue } from '../terms/term-properties';
import { isPromptName } from '../terms/terms';
import type { Apply, Let, MacroUse, Node, Term } from '../terms/terms';
import { boundIn, childAt, children, descendants, withChild } from '../terms/tree';
import { canExpand } from '../trace/machine/stepping';
import { observationsOf } from '../trace/observations';
import { withOperandComputed } from '../trace/plain-terms';

/** Recursive definitions unfold for ever. These bound the unfoldings at one place, and in one comparison. */
const MOST_UNFOLDINGS = { inPlace: 64, inAll: 20_000 };

export class Sameness {
  /** A numbered prompt that the first term or a declaration names is not a fresh one. */
  private readonly ownPrompts: ReadonlySet<string>;
  private readonly unrolled = new WeakMap<Named, Term>();

  constructor(private readonly evaluation: Evaluation) {
    const { program, declarations } = evaluation;
    this.ownPrompts = promptsIn([program.term, ...declarations.all().map(({ body }) => body)]);
  }

  /** `found` may come from a run, and `written` is as the author wrote it. */
  same(found: Node, written: Node): boolean {
    return alphaEquivalent(found, written, this.inspector());
  }

  differences(found: Node, written: Node): Generator<Pair> {
    return differences(found, written, this.inspector());
  }

  /** What is left of a `let` that no trace shows as a step: that of a recursive function, or of a macro's argument. */
  withoutLet(term: Let): Term {
    const names = term.prologue === true && (this.evaluation.declarations.lazy || this.isFinished(term.value));
    return names ? contracted(term) : this.withoutLetRec(term);
  }

  private inspector(): Inspect {
    const renumbered = [new Map<string, string>(), new Map<string, string>()] as const;
    const assumed = new Map<unknown, Set<unknown>>();
    let unfoldings = 0;
    return (left, right) => {
      this.evaluation.work();
      if (left === right && isPlainData(left)) return true;
      if (left.kind === 'prompt' && right.kind === 'prompt' && this.isFresh(left.name) && this.isFresh(right.name)) {
        if (!renumbered[0].has(left.name) && !renumbered[1].has(right.name)) {
          renumbered[0].set(left.name, right.name);
          renumbered[1].set(right.name, left.name);
        }
        return renumbered[0].get(left.name) === right.name;
      }
      if (left.kind === 'macro' && sameLabel(left, right)) return undefined;
      const plain = [this.unsugared(left, right), this.unsugared(right, left)] as const;
      if (plain[0] !== left || plain[1] !== right) return plain;
      if (sameLabel(left, right) && left.kind !== 'recursive') return undefined;

      const opened = [this.opened(left), this.opened(right)] as const;
      if (opened[0] === left && opened[1] === right) return undefined;
      if (isNamed(left as Term) && isNamed(right as Term) && opened[0] !== left && opened[1] !== right) {
        // Two recursive functions are the same if their bodies are, granted that their recursive calls are.
        const partners = assumed.get(keyOf(left)) ?? new Set();
        if (partners.has(keyOf(right))) return true;
        assumed.set(keyOf(left), partners.add(keyOf(right)));
      }
      return ++unfoldings <= MOST_UNFOLDINGS.inAll && opened;
    };
  }

  private isFresh(prompt: string): boolean {
    return numberOfPrompt(prompt) !== undefined && !this.ownPrompts.has(prompt);
  }

  /** Takes off what is only notation, or what a trace leaves out, unless `other` has it too. */
  private unsugared(node: Node, other: Node): Node {
    if (node.kind === 'macro') return this.expanded(node);
    if (node.kind === 'let') return this.withoutLetRec(node);
    if (node.kind === 'apply' && other.kind === 'apply' && isValue(other.argument))
      return withOperandComputed(node, this.evaluation);
    if (node.kind !== 'binder' || node.keyword !== 'mu_r' || !node.origin || sameLabel(node, other))
      return signed(node);
    // The papers write the continuation of `control` with no binder, which is right wherever no jump meets it.
    const { command } = node;
    const isSeam = command.kind === 'send' && samePrompt(promptOf(command), node.prompt);
    return isSeam && this.evaluation.program.verb === 'eval' && !observationsOf(this.evaluation).seams
      ? command.term
      : node;
  }

  /** A comparison needs no places or origins, so a macro of one shape has its arguments put straight into that. */
  private expanded(use: MacroUse): Term {
    const { evaluation } = this;
    const [form, ...later] = evaluation.macros.forms(use.id);
    if (!form || later.length > 0 || use.id === TRY || !canExpand(use, evaluation))
      return evaluation.macros.expand(use);
    return substitute(form.template, new Map(form.holes.map((hole, index) => [hole, childAt(use, index)])));
  }

  /** A trace names each `let rec` function once, around the whole term. */
  private withoutLetRec(term: Let): Term {
    const { pattern, value, body } = term;
    if (pattern.kind !== 'bind') return term;
    const named = value.kind === 'let' && isAlias(value) ? value.value : value;
    if (named.kind === 'recursive' && body.kind === 'variable' && body.name === pattern.name) return named;
    const isFunction = isNamed(named) && isValue(named) && this.evaluation.declarations.isRecursive(named);
    return isFunction || (named.kind === 'recursive' && isValue(named)) ? contracted({ ...term, value: named }) : term;
  }

  /** What a name at the root stands for. One that only leads to further names stays as it is. */
  private opened(root: Node): Node {
    if (root.kind === 'let') return namesPrompt(root) ? contracted(root) : this.withoutLet(root);
    if (root.kind === 'apply') return this.openedCall(root);
    let term = root as Term;
    for (let turn = 0; isNamed(term); turn++) {
      if (turn === MOST_UNFOLDINGS.inPlace) return root;
      const body = this.unrolled.get(term) ?? this.evaluation.declarations.unfold(term);
      this.unrolled.set(term, body);
      term = body;
    }
    return term;
  }

  /** In `eval` a function that lacks arguments is a value, and prints as its λ. A name may also stand for a constructor. */
  private openedCall(call: Apply): Term {
    const { head, applications } = callOf(call);
    if (!isNamed(head)) return call;
    const { program, declarations } = this.evaluation;
    if (program.verb === 'eval' && this.isFinished(call)) return declarations.asLambda(call);
    const body = this.opened(head) as Term;
    if (body.kind !== 'construct' || body.fields.length + applications.length > body.tag.arity) return call;
    return applications.reduce<Term>((callee, application) => withChild(application, 0, callee), body);
  }

  /** Whether it is a value, though evaluation may not have marked its unsaturated calls as such. */
  private isFinished(root: Term): boolean {
    const { lazy } = this.evaluation.declarations;
    const waits = (node: Node): boolean => {
      const { head, applications } = callOf(node as Term);
      return node.kind === 'construct' || (isNamed(head) && applications.length < arityOf(head));
    };
    if (lazy) return root.kind === 'apply' && waits(root) && this.evaluation.program.by !== 'need';
    for (const node of descendants(root, (part) => !isValue(part))) if (!isValue(node) && !waits(node)) return false;
    return true;
  }
}

/** Whether the two are written alike, bound names included. Parentheses and other spellings do not count. */
export function identical(first: Node, second: Node): boolean {
  const names = (node: Node): string =>
    children(node)
      .map((_, index) => boundIn(node, index).join(' '))
      .join();
  return alphaEquivalent(first, second, (left, right) => (names(left) === names(right) ? undefined : false));
}

function keyOf(named: Node): unknown {
  return named.kind === 'global' ? named.id : named;
}

/** `let rec f = t in f` */
function isAlias({ pattern, value, body }: Let): boolean {
  return (
    value.kind === 'recursive' && pattern.kind === 'bind' && body.kind === 'variable' && body.name === pattern.name
  );
}

/** A macro expands with `let ^p = t` only while t is not yet a prompt. */
function namesPrompt({ pattern, value }: Let): boolean {
  return pattern.kind === 'bind' && isPromptName(pattern.name) && value.kind === 'prompt';
}

function contracted(term: Let): Term {
  const matched = match(term.pattern, term.value);
  return matched.kind === 'matched' ? substitute(term.body, matched.bindings) : term;
}
