/** The rules of the calculus in general, as the stepper shows them. V is a value, D a stack and M a nest of binders. */
import type { Evaluation } from '../evaluation';
import type { Notation } from '../results';

const FORMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    beta: '(\\x. t) V |-> t{V/x}',
    mu: 'D[mu k. c] |-> c{D[t] / [k]t}',
    return: 'D[mu_0 ^a. M[[^a] V]] |-> D[V], where M does not bind ^a',
    capture: 'D[mu_0 ^a. M[[^a]_0 Δ. t]] |-> D[t{M[c] / [Δ]c}], where M has no mu_0 ^a',
    mu_r: '[^a] mu_r ^a. c |-> c',
    end: 'M[[*] V] |-> V',
    unfold: 'f |-> t, where f is defined as t',
    let: 'let x = V in t |-> t{V/x}',
    if: 'if true then t else u |-> t, and if false then t else u |-> u',
    case: 'case V of … | p => t | … |-> t{V/p}, for the first p that matches V',
    ';': 'V; t |-> t',
    '&&': 'true && t |-> t, and false && t |-> false',
    '||': 'true || t |-> true, and false || t |-> t',
    print: 'print V |-> (), and V is added to the output',
    show: 'show V |-> the printed form of V',
    newPrompt: 'newPrompt () |-> a prompt that differs from every other',
  }),
);

const SYMBOLS: readonly (readonly [RegExp, string])[] = [
  [/\|->/g, '↦'],
  [/ -> /g, ' → '],
  [/~>/g, '⇝'],
  [/=>/g, '⇒'],
  [/\\/g, 'λ'],
  [/mu_0 /g, 'μ₀'],
  [/mu_r /g, 'μᵣ'],
  [/mu /g, 'μ'],
  [/\]_0/g, ']₀'],
  [/\^a/g, 'α̂'],
  [/\^b/g, 'β̂'],
  [/<(?=\S)/g, '⟨'],
  [/(?<=[^\s-])>/g, '⟩'],
  [/(?<=[[ ])_(?=[\] ])/g, '□'],
];

/** For the fixed texts of rules, which hold nothing of the user's. */
export function inNotation(form: string, notation: Notation): string {
  return notation === 'ascii' ? form : SYMBOLS.reduce((text, [ascii, unicode]) => text.replace(ascii, unicode), form);
}

/** Any rule that is not listed is an operator's. */
export function formOfRule(rule: string, notation: Notation): string {
  return inNotation(FORMS.get(rule) ?? `V1 ${rule} V2 |-> the result`, notation);
}

const REDUCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    mu: 'F[mu k. c] |-> mu k. c{[k]F[t] / [k]t}, for one frame F',
    rename: '[q] mu k. c |-> c{q/k}',
    return: 'mu_0 ^a. [^a] V |-> V',
    escape: 'mu_0 ^a. [^b] V |-> mu _. [^b] V, where ^b is another prompt or *',
    capture: 'mu_0 ^a. [^a]_0 Δ. t |-> t{c / [Δ]c}',
    pass: 'mu_0 ^a. [^b]_0 Δ. t |-> mu k. [^b]_0 Δ. t{[Δ][k] mu_0 ^a. c / [Δ]c}',
    eta: '\\x. t x |-> t, where x is not free in t',
  }),
);

/** A rule of the reduction theory, which has a plain arrow. */
export function formOfReduction(rule: string, { program, printer }: Evaluation): string {
  const form =
    rule === 'beta' && program.by !== 'value'
      ? '(\\x. t) u |-> t{u/x}'
      : (REDUCTIONS.get(rule) ?? formOfRule(rule, 'ascii'));
  return inNotation(form.replaceAll('|->', '->'), printer.notation);
}
