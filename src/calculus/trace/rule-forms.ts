/** The rules of the calculus in general, as the stepper shows them. V is a value, D a stack and M a nest of binders. */
import { BUILTINS, isBuiltinName } from '../builtins/builtins';
import type { BuiltinName } from '../builtins/builtins';
import type { Program } from '../program/program';
import type { Notation } from '../program/results';
import type { ComputationRule } from '../runtime/computed';
import type { DynamicRule } from '../runtime/dynamic-binding';
import type { Evaluation } from '../runtime/evaluation';
import type { MachineRule } from '../semantics/machine/state';
import type { NeedRule } from '../semantics/need/state';
import type { ReductionRule } from '../semantics/reduction/rule';
import type { Operator } from '../terms/terms';

type Forms<Rule extends string> = Readonly<Record<Rule, string>>;

/** The rules of the machines. Each builtin's is in its own row. */
type EvaluationRule = Exclude<MachineRule | NeedRule, BuiltinName | DynamicRule>;

const strictOperator = (operator: Operator): string => `V1 ${operator} V2 |-> the result`;

const FORMS: Forms<EvaluationRule> = {
  beta: '(\\x. t) V |-> t{V/x}',
  mu: 'D[mu k. c] |-> c{D[t] / [k]t}',
  return: 'D[mu_0 ^a. M[[^a] V]] |-> D[V], where M does not bind ^a',
  capture: 'D[mu_0 ^a. M[[^a]_0 Δ. t]] |-> D[t{M[c] / [Δ]c}], where M has no mu_0 ^a',
  mu_r: '[^a] mu_r ^a. c |-> c',
  end: 'M[[*] V] |-> V',
  expand: 'a macro is replaced by its body, with its arguments put in',
  unfold: 'f |-> t, where f is defined as t',
  let: 'let x = V in t |-> t{V/x}',
  if: 'if true then t else u |-> t, and if false then t else u |-> u',
  case: 'case V of … | p => t | … |-> t{V/p}, for the first p that matches V',
  build: 'C t u |-> let a = t in let a1 = u in C a a1',
  need: 'let x = V in E[x] |-> let x = V in E[V]',
  ';': 'V; t |-> t',
  '&&': 'true && t |-> t, and false && t |-> false',
  '||': 'true || t |-> true, and false || t |-> t',
  '-': 'V1 - V2 |-> the result, and likewise for -V',
  '+': strictOperator('+'),
  '*': strictOperator('*'),
  '/': strictOperator('/'),
  '%': strictOperator('%'),
  '++': strictOperator('++'),
  '==': strictOperator('=='),
  '!=': strictOperator('!='),
  '<': strictOperator('<'),
  '<=': strictOperator('<='),
  '>': strictOperator('>'),
  '>=': strictOperator('>='),
};

/** Only `lambda_dynamic` has these, so elsewhere their names are the user's. */
const DYNAMIC: Forms<DynamicRule> = {
  read: 'dlet ^a = V in E[^a] |-> dlet ^a = V in E[V], where E does not bind ^a',
  backtrack:
    'dlet ^a = V in E[^a W] |-> let r = V W in dlet ^a = V in E[r], where E does not bind ^a; just V W if E is only ' +
    'dlets. Likewise W ^a gives W V, and (\\<Δ, x>. t) ^a gives t{V/x} with the dlets of E for Δ',
  unbind: 'dlet ^a = V in W |-> W',
};

const CONTROL_RULES = 'mu return capture mu_r end rename escape pass rebind mu_eta'.split(' ');

export function isDynamicRule(name: string): name is DynamicRule {
  return Object.hasOwn(DYNAMIC, name);
}

const LAZY_APPEND = '(t :: u) ++ v |-> t :: (u ++ v), and [] ++ V |-> V; two strings are joined';
const FULL_BETA = { beta: '(\\x. t) u |-> t{u/x}', let: 'let x = u in t |-> t{u/x}' };

/** Where a strategy's rule differs from that of call-by-value. */
const BY_STRATEGY: Readonly<Record<Program['by'], Partial<Forms<EvaluationRule>>>> = {
  value: {},
  effects: {},
  name: { ...FULL_BETA, '++': LAZY_APPEND },
  beta: { ...FULL_BETA, '++': LAZY_APPEND },
  need: {
    beta: '(\\x. t) u |-> let x = u in t; a constant or a variable is put in at once',
    let: 'let x = u in t keeps u, unevaluated, in a binder frame for x',
    '++': LAZY_APPEND,
  },
  cps: FULL_BETA,
};

type TheoryRule = Exclude<ReductionRule, ComputationRule | DynamicRule>;

const REDUCTIONS: Forms<TheoryRule> = {
  mu: 'F[mu k. c] |-> mu k. c{[k]F[t] / [k]t}, for one frame F',
  rename: '[q] mu k. c |-> c{q/k}',
  return: 'mu_0 ^a. [^a] V |-> V',
  escape: 'mu_0 ^a. [^b] V |-> mu _. [^b] V, where ^b is another prompt or *',
  capture: 'mu_0 ^a. [^a]_0 Δ. t |-> t{c / [Δ]c}',
  pass: 'mu_0 ^a. [^b]_0 Δ. t |-> mu k. [^b]_0 Δ. t{[Δ][k] mu_0 ^a. c / [Δ]c}',
  rebind: '[^a] mu ^a. c |-> c',
  mu_eta: 'mu k. [k] t |-> t, where k is not free in t',
  eta: '\\x. t x |-> t, where x is not free in t, and nothing can tell t from a function',
};

/** Whether the calculus itself has a rule of this name, whatever a file defines. */
export function isCoreRule(name: string): boolean {
  return Object.hasOwn(FORMS, name) || Object.hasOwn(REDUCTIONS, name);
}

/** The core rules that a statement's steps can use, each with its general form. */
export function coreRulesOf({
  verb,
  by,
  calculus,
}: Pick<Program, 'verb' | 'by' | 'calculus'>): [rule: string, form: string][] {
  const dynamic = calculus === 'lambda_dynamic';
  const absent = [...(by === 'need' ? [] : ['need', 'build']), ...(verb === 'reduce' ? ['mu_r', 'end'] : [])];
  const forms = { ...FORMS, ...BY_STRATEGY[by], ...(verb === 'reduce' && REDUCTIONS), ...(dynamic && DYNAMIC) };
  if (dynamic) absent.push(...CONTROL_RULES);
  return Object.entries(forms).filter(([rule]) => !absent.includes(rule));
}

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
  [/\^tp/g, 'tp̂'],
  [/\^b/g, 'β̂'],
  [/<(?=\S)/g, '⟨'],
  [/(?<=[^\s-])>/g, '⟩'],
  [/(?<=[[ ])_(?=[\] ,])/g, '□'],
];

/** For the fixed texts of rules, which hold nothing of the user's. */
export function inNotation(form: string, notation: Notation): string {
  return notation === 'ascii' ? form : SYMBOLS.reduce((text, [ascii, unicode]) => text.replace(ascii, unicode), form);
}

function plainForm(rule: MachineRule | NeedRule, by: Program['by']): string {
  if (isDynamicRule(rule)) return DYNAMIC[rule];
  return isBuiltinName(rule) ? BUILTINS[rule].form : (BY_STRATEGY[by][rule] ?? FORMS[rule]);
}

export function formOfRule(rule: MachineRule | NeedRule, { program, printer }: Evaluation): string {
  return inNotation(plainForm(rule, program.by), printer.notation);
}

function isTheoryRule(rule: ReductionRule): rule is TheoryRule {
  return Object.hasOwn(REDUCTIONS, rule);
}

/** A rule of the reduction theory, which has a plain arrow. */
export function formOfReduction(rule: ReductionRule, { program, printer }: Evaluation): string {
  const form = isTheoryRule(rule) ? REDUCTIONS[rule] : plainForm(rule, program.by);
  return inNotation(form.replaceAll('|->', '->'), printer.notation);
}
