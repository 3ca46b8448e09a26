/** Whether the machine's term is the one that a sketch stands for. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { promptOf, samePrompt } from '../../semantics/machine/state';
import { alphaEquivalent } from '../../terms/equivalence';
import { strictChildren } from '../../terms/frames';
import { substituteVariable } from '../../terms/substitution';
import { freeNames, isPlainData, isValue } from '../../terms/term-properties';
import { UNUSED } from '../../terms/terms';
import type { Node, Term } from '../../terms/terms';
import { boundIn, childAt, children, coKey, mapChildren } from '../../terms/tree';

export class Likeness {
  private readonly normal = new WeakMap<Node, Node>();
  private readonly lawful: boolean;

  constructor(private readonly evaluation: Evaluation) {
    const { declarations, program } = evaluation;
    this.lawful = !declarations.reaches(program.term, movesBareFrames);
  }

  same(a: Node, b: Node): boolean {
    return a === b || alphaEquivalent(recurse(this.normalising(a)), recurse(this.normalising(b)));
  }

  /** From now on, this continuation of a sketch stands for that one of the machine. */
  equate(sketched: Term, real: Term): void {
    this.normal.set(sketched, recurse(this.normalising(real)));
  }

  private *normalising(node: Node): Recursion<Node> {
    const known = isPlainData(node) ? node : this.normal.get(node);
    if (known) return known;
    const inner = yield* mapChildren(node, (child) => this.normalising(child));
    const normal = (this.lawful ? this.resumed(inner) : undefined) ?? inner;
    this.normal.set(node, normal);
    return normal;
  }

  /**
   * A context that waits outside a binder, as a function, may as well be inside it:
   * `mu_0 ^p. [^p] let x = t in mu _. [^p]_0 (\y. mu_0 ^p. [^p] E[y]) x` is `mu_0 ^p. [^p] E[t]`.
   */
  private resumed(node: Node): Term | undefined {
    if (node.kind !== 'binder') return undefined;
    const waiting = delimited(node, node.prompt);
    if (waiting?.kind !== 'let' || waiting.pattern.kind !== 'bind' || waiting.body.kind !== 'mu') return undefined;
    const { name, command } = waiting.body;
    if (command.kind !== 'capture' || name !== UNUSED || command.segment !== UNUSED) return undefined;
    if (command.body.kind !== 'apply' || !samePrompt(command.prompt, node.prompt)) return undefined;
    const { callee, argument } = command.body;
    if (argument.kind !== 'variable' || argument.name !== waiting.pattern.name) return undefined;
    if (callee.kind !== 'lambda' || callee.parameter.kind !== 'bind' || freeNames(callee).size > 0) return undefined;
    const context = delimited(callee.body, node.prompt);
    const hole = callee.parameter.name;
    return context && this.isHole(hole, context) ? substituteVariable(callee.body, hole, waiting.value) : undefined;
  }

  /** Whether the term is E[name], for frames E. */
  private isHole(name: string, whole: Term): boolean {
    for (let term = whole; term.kind !== 'variable';) {
      const parts = children(term);
      const [hole, ...others] = parts.flatMap((part, index) => (freeNames(part).has(name) ? index : []));
      if (hole === undefined) return false;
      // A later part may bind the same name, as the `let` of the law itself does.
      if (!strictChildren(term, this.evaluation.macros).includes(hole) || !parts.slice(0, hole).every(isValue))
        return false;
      if (others.some((index) => !boundIn(term, index).includes(name))) return false;
      term = childAt(term, hole);
    }
    return true;
  }
}

/** The t of `mu_0 ^p. [^p] t`. */
function delimited(term: Term, prompt: Term): Term | undefined {
  if (term.kind !== 'binder' || term.keyword === 'mu_r' || term.command.kind !== 'send') return undefined;
  const bound = samePrompt(term.prompt, prompt) && samePrompt(promptOf(term.command), prompt);
  return bound ? term.command.term : undefined;
}

/** Frames that run away from their own binder can tell the two sides of the law apart. */
function movesBareFrames(node: Node): boolean {
  if (node.kind === 'binder') return node.keyword === 'mu_r';
  return node.kind === 'mu' && node.command.kind !== 'capture' && freeNames(node.command).has(coKey(node.name));
}
