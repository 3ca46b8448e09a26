/**
 * The reduction theory of λμ̂₀ (Downen and Ariola, Figs. 10, 33 and 55). Each rule applies anywhere in a term, under
 * binders too. β, the first rule of Fig. 10, is `beta` in runtime/computation.ts, since the machine shares it.
 */
import { HOLE } from '../../terms/build';
import { fill } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { withBody, withCommand, withTerm } from '../../terms/parts';
import { coVariableApart, freshName, substituteContext } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { UNUSED } from '../../terms/terms';
import type { Binder, Command, Mu, Node, Reinstate, Send, Term } from '../../terms/terms';
import { coKey } from '../../terms/tree';
import { rule } from './rule';
import type { Contraction } from './rule';

/** Says which terms count as a V, which depends on the strategy. */
type IsValue = (term: Term) => boolean;

/** F[μα. c] → μα. c{[α]F[t] / [α]t} (Fig. 10) */
export const muRule = rule('mu', (frames: readonly Frame[], inside: Term) => {
  if (inside.kind !== 'mu') return undefined;
  const around = (term: Term): Term => frames.reduceRight((inner, frame) => fill(frame, inner), term);
  const free = freeNames(around(HOLE));
  const mu = coVariableApart(inside, free);
  const plug = (term: Node, send: Command): Command => withTerm(send as Send, around(term as Term));
  return withCommand(mu, substituteContext(mu.command, mu.name, plug, new Set([...free, coKey(mu.name)])));
});

/** [q] μα. c → c{q/α} (Fig. 10). When q is â, a binder of â in c may capture it. */
export const renameRule = rule('rename', (send: Send) => {
  if (send.term.kind !== 'mu') return undefined;
  const { name, command } = send.term;
  return substituteContext(command, name, (term) => withTerm(send, term as Term), freeNames(withTerm(send, HOLE)));
});

/** μ₀â. [â] V → V (Fig. 33) */
const returnRule = rule('return', ({ prompt, command }: Binder, isValue: IsValue) =>
  sendsTo(command, (target) => surelySame(prompt, target)) && isValue(command.term) ? command.term : undefined,
);

/** μ₀â. [b̂] V → μ_. [b̂] V, where â ≠ b̂ (Fig. 33) */
const escapeRule = rule('escape', ({ prompt, command }: Binder, isValue: IsValue) =>
  sendsTo(command, (target) => surelyDifferent(prompt, target)) && isValue(command.term)
    ? muOf(UNUSED, command)
    : undefined,
);

/** μ₀â. [*] V → μ_. [*] V (Figs. 33 and 55) */
const escapeToTopRule = rule('escape', ({ command }: Binder, isValue: IsValue) =>
  command.kind === 'send' && command.target.kind === 'top' && isValue(command.term) ? muOf(UNUSED, command) : undefined,
);

/** μ₀â. [â]₀ Δ. t → t{c / [Δ]c} (Fig. 55) */
const captureRule = rule('capture', ({ keyword, prompt, command }: Binder) =>
  keyword !== 'mu_r' && command.kind === 'capture' && surelySame(prompt, command.prompt)
    ? substituteContext(command.body, command.segment, (inner) => inner as Command)
    : undefined,
);

/**
 * μ₀â. [b̂]₀ Δ. t → μα. [b̂]₀ Δ. t{[Δ][α] μ₀â. c / [Δ]c}, where â ≠ b̂ (Fig. 55).
 * lmu's own μᵣâ lets every capture pass in the same way, whatever its prompt.
 */
const passRule = rule('pass', (binder: Binder) => {
  const { keyword, prompt, command: capture } = binder;
  if (capture.kind !== 'capture' || !(keyword === 'mu_r' || surelyDifferent(prompt, capture.prompt))) return undefined;
  const { segment, body } = capture;
  const inBody = freeNames(body);
  const name = inBody.has(coKey(segment)) ? freshName('k', (each) => inBody.has(coKey(each))) : UNUSED;
  const plug = (inner: Node, reinstate: Command): Command => {
    const term = withCommand(binder, inner as Command);
    return withCommand(reinstate as Reinstate, { kind: 'send', target: { kind: 'static', name }, term });
  };
  const free = new Set([...freeNames(prompt), coKey(name), coKey(segment)]);
  return muOf(name, withBody(capture, substituteContext(body, segment, plug, free)));
});

/** The rules of Figs. 33 and 55. At most one applies. */
export function atBinder(binder: Binder, isValue: IsValue): Contraction | undefined {
  return (
    returnRule(binder, isValue) ??
    escapeRule(binder, isValue) ??
    escapeToTopRule(binder, isValue) ??
    captureRule(binder) ??
    passRule(binder)
  );
}

function muOf(name: string, command: Command): Mu {
  return { kind: 'mu', name, command };
}

function sendsTo(command: Command, isWanted: (prompt: Term) => boolean): command is Send {
  return command.kind === 'send' && command.target.kind === 'dynamic' && isWanted(command.target.prompt);
}

/** The same global prompt, or the same lexical name for one. */
export function surelySame(a: Term, b: Term): boolean {
  return a.kind === b.kind && 'name' in a && 'name' in b && a.name === b.name;
}

/** A lexical name may stand for any prompt, so only two global ones are known to differ. */
export function surelyDifferent(a: Term, b: Term): boolean {
  return a.kind === 'prompt' && b.kind === 'prompt' && a.name !== b.name;
}
