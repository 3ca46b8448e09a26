/** Keywords, and the snippets that they start. */
import { ALL_CALCULI } from '../../../calculus/program/program';
import type { Calculus, Program } from '../../../calculus/program/program';
import { FORMS, has } from '../../checks/calculi';
import type { Feature } from '../../checks/calculi';
import type { Suggestion } from './suggestion';

/** `shape` marks each blank as `‹name›`. Without snippets, only its keyword is inserted. */
function snippet(label: string, shape: string, doc: string): Suggestion {
  let blanks = 0;
  const escaped = shape.replace(/[\\$}]/g, '\\$&');
  return {
    label,
    kind: 'snippet',
    detail: shape.replace(/[‹›]/g, ''),
    doc,
    snippet: escaped.replace(/‹(.*?)›/g, (_, name: string) => (name ? `\${${++blanks}:${name}}` : `$${++blanks}`)),
  };
}

export function keyword(label: string, doc?: string): Suggestion {
  return { label, kind: 'keyword', doc };
}

export const STATEMENTS: readonly Suggestion[] = [
  snippet('def', 'def ‹name› ‹x› = ‹term›', 'Defines a name for the whole file.'),
  snippet('eval', 'eval ‹term›', 'Evaluates a closed term.'),
  snippet('reduce', 'reduce ‹term›', 'Rewrites a term to normal form, under binders too.'),
  snippet('typeof', 'typeof ‹term›', 'Infers the type of a term.'),
  snippet('macro', 'macro ‹name› ‹t› = ‹term›', 'Defines a form that takes its arguments unevaluated.'),
  snippet('data', 'data ‹Type› = ‹Empty› | ‹Full x›', 'Declares constructors.'),
  snippet('import', 'import "‹›"', "Brings in another file's definitions."),
  snippet('free', 'free ‹x›', 'Declares the free variables and co-variables of open terms.'),
  snippet('calculus', 'calculus ‹›', 'Holds the file to one calculus.'),
  {
    ...snippet('derivation', 'eval ‹term›\n  --> ‹next›\n  -->* ‹last›', 'Checks the steps that you work out.'),
    text: 'eval',
  },
];

export const BOOLEANS: readonly Suggestion[] = [keyword('true'), keyword('false')];

/** The forms that may also be the last argument of an application. */
export const BINDERS: readonly Suggestion[] = [
  snippet('mu', 'mu ‹k›. [‹›] ‹term›', 'Names the current context, then runs a command.'),
  snippet('mu_0', 'mu_0 ^‹p›. [‹›] ‹term›', 'Binds a prompt while a command runs.'),
  snippet('mu_r', 'mu_r ^‹p›. [‹›] ‹term›', 'Binds a prompt for returns only: a capture passes it.'),
];

export const OPERANDS: readonly Suggestion[] = [
  snippet('let', 'let ‹x› = ‹value› in ‹body›', 'Names a value.'),
  snippet('let rec', 'let rec ‹f› ‹x› = ‹value› in ‹body›', 'Names a recursive function.'),
  snippet('if', 'if ‹condition› then ‹yes› else ‹no›', 'Chooses by a boolean.'),
  snippet('case', 'case ‹term› of ‹pattern› => ‹first› | ‹_› => ‹second›', 'Takes the first arm that matches.'),
  snippet('try', 'try ‹term› handle ^‹e› ‹x› => ‹handler›', 'Catches what is raised at a prompt.'),
  snippet('alloc', 'alloc ^‹a› := ‹value› in ‹body›', 'Gives a prompt a state while the body runs.'),
  snippet('dlet', 'dlet ^‹a› = ‹value› in ‹body›', 'Binds a dynamic variable while the body runs.'),
  snippet(
    'dlet_r',
    'dlet_r ^‹a› = ‹value› in ‹body›',
    'Binds a dynamic variable for `^a` and `^a t` only: `t ^a` passes it.',
  ),
];

const FEATURES: Readonly<Record<string, Feature>> = {
  mu: FORMS.mu,
  mu_0: FORMS.tp,
  mu_r: FORMS.mu_r,
  try: FORMS.try,
  alloc: FORMS.alloc,
  dlet: FORMS.dlet,
  dlet_r: FORMS.dlet_r,
};

/** Those of the keywords that the calculus has. */
export function keywordsIn(calculus: Calculus, keywords: readonly Suggestion[]): Suggestion[] {
  return keywords.filter(({ label }) => !FEATURES[label] || has(calculus, FEATURES[label]));
}

export const COMMAND: Suggestion = snippet('[', '[‹›] ‹term›', 'Sends a term to a co-variable or prompt.');

export const STRATEGIES: Readonly<Record<Program['by'], string>> = {
  value: 'Evaluates arguments before the call. This is the default.',
  name: 'Passes arguments unevaluated, and evaluates them at each use.',
  need: 'Passes arguments unevaluated, and shares each result.',
  effects: 'Types whose arrows record the prompts that they use, so that the answer type may change.',
  beta: 'The normal order of the textbooks: by name, without η.',
  cps: 'Compares the normal forms of CPS images.',
};

const CONTROL_FORMS: Readonly<Record<Calculus, string>> = {
  lambda: 'No control forms.',
  lambda_mu: 'Static co-variables.',
  lambda_mu_tp: 'Static co-variables, and the one prompt `^tp`.',
  lambda_mu_hat: 'Static co-variables, and any prompts.',
  lambda_mu_tp_0: 'Static co-variables, the one prompt `^tp`, and `[^tp]_0`.',
  lambda_mu_hat_0: 'Every control form. This is the default.',
  lambda_dynamic: 'No control forms, but dynamic variables, with a `dlet` that backtracks.',
};

export const CALCULUS_NAMES: readonly Suggestion[] = ALL_CALCULI.map((name) => keyword(name, CONTROL_FORMS[name]));
