/** The reduction theory of λμ̂₀: small rules that apply anywhere in a term, under binders too. */
import { rowOf } from '../../builtins/builtins';
import { compute } from '../../runtime/computation';
import { HOLE } from '../../terms/build';
import { fill, strictChildren } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { callOf, isNamed, withHead } from '../../terms/functions';
import { freshName, renameApart, substituteContext } from '../../terms/substitution';
import { freeNames, isClosed, isCons, isPlainData, isValue } from '../../terms/term-properties';
import { UNUSED } from '../../terms/terms';
import type { Binder, Capture, Command, Mu, Node, Send, Term } from '../../terms/terms';
import { childAt, coKey, descendants, isCommand, withChild } from '../../terms/tree';
import type { Contraction, Rules, Site } from './site';

export const byValue: Rules = (node, site) => {
  if (isCommand(node)) return node.kind === 'send' ? rename(node) : undefined;
  const isReady = (term: Term): boolean => isSureValue(term, site);
  if (node.kind === 'binder') return atBinder(node, isReady);
  const hole = strictChildren(node, site.evaluation.macros).find((index) => !isReady(childAt(node, index)));
  if (hole !== undefined) return lift([{ term: node, hole }], childAt(node, hole));
  const joinsUnknown = node.kind === 'binary' && node.operator === '++' && mayBecomeAnything(node.right, site);
  return joinsUnknown ? undefined : computation(node, site);
};

/** `1 :: y` is a value only if y is a list, and a step further out might yet put something else for y. */
export function isSureValue(term: Term, site: Site): boolean {
  if (!isValue(term) || site.standard || isClosed(term)) return isValue(term);
  const parts = descendants(term, (node) => node.kind === 'construct' && !isClosed(node));
  return ![...parts].some((part) => isCons(part as Term) && mayBecomeAnything(childAt(part, 1), site));
}

function mayBecomeAnything(term: Term, { standard, isFree }: Site): boolean {
  return term.kind === 'variable' && !standard && !isFree(term);
}

/** F[μα. c] → μα. c{[α]F[t] / [α]t}. By name, F may reach into the fields that a pattern needs. */
export function lift(frames: readonly Frame[], inside: Term): Contraction | undefined {
  if (inside.kind !== 'mu') return undefined;
  const around = (term: Term): Term => frames.reduceRight((inner, frame) => fill(frame, inner), term);
  const free = freeNames(around(HOLE));
  const key = coKey(inside.name);
  const mu = free.has(key) ? renameApart(inside, 0, key, (name) => free.has(name)) : inside;
  const plug = (term: Node, send: Command): Command => withChild(send, 0, around(term as Term));
  const command = substituteContext(mu.command, mu.name, plug, new Set([...free, coKey(mu.name)]));
  return { rule: 'mu', term: withChild(mu, 0, command) };
}

/** [q] μα. c → c{q/α}. When q is â, a binder of â in c may capture it. */
export function rename(send: Send): Contraction | undefined {
  if (send.term.kind !== 'mu') return undefined;
  const { name, command } = send.term;
  const free = freeNames(withChild(send, 0, HOLE));
  return { rule: 'rename', term: substituteContext(command, name, (term) => withChild(send, 0, term), free) };
}

export function atBinder(binder: Binder, isAnswer: (term: Term) => boolean): Contraction | undefined {
  const { command, prompt } = binder;
  if (command.kind === 'capture') {
    if (binder.keyword === 'mu_r' || differ(prompt, command.prompt)) return pass(binder, command);
    // μ₀â. [â]₀ Δ. t → t{c / [Δ]c}
    return same(prompt, command.prompt)
      ? { rule: 'capture', term: substituteContext(command.body, command.segment, (inner) => inner as Command) }
      : undefined;
  }
  if (command.kind !== 'send' || command.target.kind === 'static' || !isAnswer(command.term)) return undefined;
  // μ₀â. [b̂] V → μ_. [b̂] V, and likewise for [*] V
  if (command.target.kind === 'top' || differ(prompt, command.target.prompt)) {
    return { rule: 'escape', term: { kind: 'mu', name: UNUSED, command } };
  }
  // μ₀â. [â] V → V
  return same(prompt, command.target.prompt) ? { rule: 'return', term: command.term } : undefined;
}

/** μ₀â. [b̂]₀ Δ. t → μα. [b̂]₀ Δ. t{[Δ][α] μ₀â. c / [Δ]c} */
function pass(binder: Binder, capture: Capture): Contraction {
  const inBody = freeNames(capture.body);
  const name = inBody.has(coKey(capture.segment)) ? freshName('k', (each) => inBody.has(coKey(each))) : UNUSED;
  const plug = (inner: Node, reinstate: Command): Command =>
    withChild(reinstate, 0, { kind: 'send', target: { kind: 'static', name }, term: withChild(binder, 1, inner) });
  const free = new Set([...freeNames(binder.prompt), coKey(name), coKey(capture.segment)]);
  const command = withChild(capture, 1, substituteContext(capture.body, capture.segment, plug, free));
  return { rule: 'pass', term: { kind: 'mu', name, command } satisfies Mu };
}

export function same(a: Term, b: Term): boolean {
  return a.kind === b.kind && 'name' in a && 'name' in b && a.name === b.name;
}

/** A lexical name may stand for any prompt, so only two global ones are known to differ. */
function differ(a: Term, b: Term): boolean {
  return a.kind === 'prompt' && b.kind === 'prompt' && a.name !== b.name;
}

/** β, the operators, `case` and unfolding, on a term whose strict parts are ready. */
export function computation(term: Term, site: Site): Contraction | undefined {
  if (!mayCompute(term, site)) return undefined;
  const { declarations, macros } = site.evaluation;
  const call = callOf(term);
  // The rules see only core terms, so a definition's macros are expanded as it unfolds.
  if (call.head.kind === 'global')
    return { rule: 'unfold', term: withHead(call, macros.expandAll(declarations.unfold(call.head))) };
  const computed = compute(term, site.effects, site.evaluation);
  return typeof computed === 'function' ? undefined : computed;
}

function mayCompute(term: Term, { position, evaluation: { declarations } }: Site): boolean {
  const { head, applications } = callOf(term);
  if (isNamed(head)) {
    if (!declarations.isRecursive(head)) return applications.length === 0;
    // Unfolding a recursive call in a branch would never end, nor would unfolding a function that nothing calls.
    return position !== 'branch' && applications.length === (isValue(head) ? 1 : 0);
  }
  const argument = applications[0]?.argument;
  if (head.kind !== 'builtin' || !argument) return true;
  // An effect happens once, in its turn.
  return isClosed(argument) && (position === 'next' || (!rowOf(head).effect && isPlainData(argument)));
}
