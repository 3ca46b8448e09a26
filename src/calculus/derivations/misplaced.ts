/** Finds the redex that a wrong step contracted, where the strategy does not yet allow it. */
import { chainItems } from '../algorithms/recursion';
import { goesByName } from '../program/program';
import { compute } from '../runtime/computation';
import { replug } from '../semantics/reduction/redexes';
import type { Path } from '../semantics/reduction/redexes';
import { strictChildren } from '../terms/frames';
import { arityOf, callOf, isNamed } from '../terms/functions';
import { match } from '../terms/patterns';
import { substitute } from '../terms/substitution';
import { isClosed, isPlainData, isValue } from '../terms/term-properties';
import type { Node, Pattern, Term } from '../terms/terms';
import { childAt, children, isCommand } from '../terms/tree';
import { unlessStuck } from '../trace/running-ahead';
import type { Theory } from './theory';

export interface Misplaced {
  readonly redex: Term;
  readonly path: Path;
  /** An argument that was put for a variable though it is not a value. */
  readonly unevaluated?: Term;
}

/** Only so many parts of a term are tried. */
const MOST_PARTS = 400;

/** Each part with the way to it, outermost first. */
export function* partsOf(root: Node): Generator<{ readonly node: Node; readonly path: Path }> {
  const parts: { node: Node; path: Path }[] = [{ node: root, path: undefined }];
  for (const part of parts) {
    yield part;
    if (parts.length > MOST_PARTS) continue;
    const { node: parent, path: tail } = part;
    children(parent).forEach((node, index) => parts.push({ node, path: { head: { parent, index }, tail } }));
  }
}

export function misplacedRedex(theory: Theory, from: Term, written: Term): Misplaced | undefined {
  for (const { node, path } of partsOf(from)) {
    if (isCommand(node) || isPlainData(node)) continue;
    for (const { term, unevaluated } of contractions(theory, node)) {
      if (theory.arrives(replug(path, term) as Term, written, from)) return { redex: node, path, unevaluated };
    }
  }
  return undefined;
}

/** Why evaluation does not go there yet. */
export function whyNotNext({ path }: Misplaced, { evaluation }: Theory): string {
  for (const { parent, index } of chainItems(path).reverse()) {
    if (parent.kind === 'lambda' || parent.kind === 'recursive') return 'evaluation does not go inside a function';
    if (index > 0 && (parent.kind === 'if' || parent.kind === 'case')) return 'a branch waits until it is chosen';
    const isOperand = parent.kind === 'apply' ? index === 1 : parent.kind === 'let' ? index === 0 : false;
    if (evaluation.declarations.lazy && (isOperand || parent.kind === 'construct'))
      return `by ${evaluation.program.by}, a term is not evaluated until its value is needed`;
  }
  return 'evaluation goes left to right';
}

interface Contraction {
  readonly term: Term;
  readonly unevaluated?: Term;
}

function* contractions(theory: Theory, term: Term): Generator<Contraction> {
  const { evaluation } = theory;
  for (const { result, given } of substitutions(theory, term)) {
    const unevaluated = goesByName(evaluation.program) ? undefined : given.find((operand) => !isValue(operand));
    yield { term: result, unevaluated };
  }
  const isReady = strictChildren(term, evaluation.macros).every((index) => isValue(childAt(term, index)));
  const computed = isReady && !isValue(term) ? compute(term, theory.effectsAt(term), evaluation) : undefined;
  if (computed && typeof computed !== 'function') yield computed;
  // A macro such as `reset` takes its step by itself, wherever it stands.
  if (!isClosed(term) || (term.kind !== 'macro' && term.kind !== 'binder')) return;
  const alone = unlessStuck(() => theory.start('source', term));
  if (alone) yield* theory.stepsFrom(alone);
}

/** A `let`, a β or a whole call, done whatever the arguments are. */
function* substitutions({ evaluation }: Theory, term: Term): Generator<{ result: Term; given: readonly Term[] }> {
  if (term.kind === 'let') {
    const result = bound(term.pattern, term.value, term.body);
    if (result) yield { result, given: [term.value] };
  }
  const { head, applications } = callOf(term);
  const given = applications.map(({ argument }) => argument);
  if (given.length === 0 || given.length > (isNamed(head) ? arityOf(head) : 1)) return;
  const result = given.reduce<Term | undefined>(
    (callee, argument) => (callee?.kind === 'lambda' ? bound(callee.parameter, argument, callee.body) : undefined),
    isNamed(head) ? evaluation.declarations.unfold(head) : head,
  );
  if (result) yield { result, given };
}

function bound(pattern: Pattern, value: Term, body: Term): Term | undefined {
  const matched = match(pattern, value);
  return matched.kind === 'matched' ? substitute(body, matched.bindings) : undefined;
}
