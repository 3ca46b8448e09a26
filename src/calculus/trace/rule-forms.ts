/** The rules of the calculus in general, as the stepper shows them. V is a value, D a stack and M a nest of binders. */
import type { Program } from '../program/program';
import type { Notation } from '../program/results';
import type { Evaluation } from '../runtime/evaluation';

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
    newPrompt: 'newPrompt V |-> a prompt that differs from every other',
  }),
);

const BY_NAME: ReadonlyMap<string, string> = new Map(
  Object.entries({ beta: '(\\x. t) u |-> t{u/x}', let: 'let x = u in t |-> t{u/x}' }),
);

/** The rules of the storeless machine. */
const BY_NEED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    beta: '(\\x. t) u |-> let x = u in t; a constant or a variable is put in at once',
    let: 'let x = u in t keeps u, unevaluated, in a binder frame for x',
    build: 'C t u |-> let a = t in let a1 = u in C a a1',
    need: 'let x = V in E[x] |-> let x = V in E[V]',
  }),
);

const LAZY_APPEND = '(t :: u) ++ v |-> t :: (u ++ v), and [] ++ V |-> V; two strings are joined';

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
function plainForm(rule: string, by: Program['by']): string {
  const lazy = by === 'need' ? BY_NEED : by === 'value' ? undefined : BY_NAME;
  if (rule === '++' && (by === 'name' || by === 'need')) return LAZY_APPEND;
  if (rule === '-') return 'V1 - V2 |-> the result, and likewise for -V';
  return lazy?.get(rule) ?? FORMS.get(rule) ?? `V1 ${rule} V2 |-> the result`;
}

export function formOfRule(rule: string, { program, printer }: Evaluation): string {
  return inNotation(plainForm(rule, program.by), printer.notation);
}

const REDUCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    mu: 'F[mu k. c] |-> mu k. c{[k]F[t] / [k]t}, for one frame F',
    rename: '[q] mu k. c |-> c{q/k}',
    return: 'mu_0 ^a. [^a] V |-> V',
    escape: 'mu_0 ^a. [^b] V |-> mu _. [^b] V, where ^b is another prompt or *',
    capture: 'mu_0 ^a. [^a]_0 Δ. t |-> t{c / [Δ]c}',
    pass: 'mu_0 ^a. [^b]_0 Δ. t |-> mu k. [^b]_0 Δ. t{[Δ][k] mu_0 ^a. c / [Δ]c}',
    rebind: '[^a] mu ^a. c |-> c',
    mu_eta: 'mu k. [k] t |-> t, where k is not free in t',
    eta: '\\x. t x |-> t, where x is not free in t, and nothing can tell t from a function',
  }),
);

/** A rule of the reduction theory, which has a plain arrow. */
export function formOfReduction(rule: string, { program, printer }: Evaluation): string {
  const form = REDUCTIONS.get(rule) ?? plainForm(rule, program.by);
  return inNotation(form.replaceAll('|->', '->'), printer.notation);
}
