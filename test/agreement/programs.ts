/** Random programs in the raw forms of each calculus. */
import type { ControlCalculus } from '../../src/calculus/program/program';
import { type Form, integerTerm, PURE_FORMS, somePrompt, type Tools, withFunction } from '../support/generate';

type Command = (tools: Tools, scope: Partial<Tools['scope']>) => string | undefined;

const toTop: Command = (t, scope) => `[*] ${t.term(scope)}`;

const toCoVariable: Command = (t, scope) => {
  const names = scope.coVariables ?? t.scope.coVariables;
  return names.length > 0 ? `[${t.pick(names)}] ${t.term(scope)}` : undefined;
};

function controlForms(
  prompts: readonly string[],
  binders: readonly string[],
  captures: 'none' | 'plain' | 'segments',
): Form[] {
  const prompt = (t: Tools) => (prompts.length > 1 ? somePrompt(t) : prompts[0]);
  const toPrompt: Command = (t, scope) => (prompts.length > 0 ? `[${prompt(t)}] ${t.term(scope)}` : undefined);
  const capture: Command = (t, scope) => {
    if (captures !== 'segments') return captures === 'plain' ? `[${prompt(t)}]_0 ${t.term(scope)}` : undefined;
    const name = t.pick(['D', 'E']);
    return `[${prompt(t)}]_0 ${name}. ${t.term({ ...scope, segments: [...t.scope.segments, name] })}`;
  };
  const reinstate: Command = (t, scope) =>
    t.scope.segments.length > 0 ? `[${t.pick(t.scope.segments)}] ${command(t, scope)}` : undefined;
  const command: Command = (t, scope) =>
    t.pick([toCoVariable, toCoVariable, toPrompt, capture, capture, reinstate, reinstate])(t, scope) ??
    t.pick([toCoVariable, toCoVariable, toCoVariable, toTop])(t, scope) ??
    toTop(t, scope);

  const mu: Form = (t) => {
    const name = t.pick(['a', 'b']);
    return `mu ${name}. ${command(t, { coVariables: [...t.scope.coVariables, name] })}`;
  };
  const binder: Form = (t) => {
    if (prompts.length === 0) return undefined;
    const name = t.pick(prompts);
    const scope = { prompts: [...t.scope.prompts, name] };
    return `${t.pick(binders)} ${name}. ${t.pick([true, true, true, false]) ? `[${name}] ${t.term(scope)}` : command(t, scope)}`;
  };
  // A continuation as a function, which the body may call any number of times.
  const operator: Form = (t) => {
    const [name, scope] = withFunction(t);
    const body = `${name} ${t.term(scope)} + ${t.term(scope)}`;
    if (prompts.length === 0) return `mu c. [c] let ${name} y = mu _. [c] y in ${t.term(scope)} + ${body}`;
    const p = prompt(t);
    const [enter, back] = { none: [`[${p}]`, ''], plain: [`[${p}]_0`, ''], segments: [`[${p}]_0 S.`, '[S] '] }[
      captures
    ];
    return `mu c. ${enter} let ${name} y = ${t.pick(binders)} ${p}. ${back}[c] y in ${body}`;
  };
  return [mu, binder, binder, operator];
}

const freshPrompt: Form = (t) =>
  `let ^c = ${t.pick(['newPrompt ()', '^a'])} in mu_0 ^c. [^c] ${t.term({ prompts: [...t.scope.prompts, '^c'] })}`;

const SEVERAL = ['^a', '^b', '^c'];

const FORMS: Record<ControlCalculus, Form[]> = {
  lambda: [],
  lambda_mu: controlForms([], [], 'none'),
  lambda_mu_tp: controlForms(['^tp'], ['mu'], 'none'),
  lambda_mu_hat: controlForms(SEVERAL, ['mu'], 'none'),
  lambda_mu_tp_0: controlForms(['^tp'], ['mu_0'], 'plain'),
  lambda_mu_hat_0: [...controlForms(SEVERAL, ['mu_0', 'mu_0', 'mu_r'], 'segments'), freshPrompt],
};

/** Each starts under a few binders, with frames between them. */
export function programsIn(calculus: ControlCalculus) {
  const prompts = calculus.includes('hat')
    ? ['^a', '^b', '^a', '^b']
    : calculus.includes('tp')
      ? ['^tp', '^tp', '^tp']
      : [];
  return integerTerm([...PURE_FORMS, ...FORMS[calculus], ...FORMS[calculus]], 4, { prompts }).map(
    (term) => `calculus ${calculus}\neval ${prompts.map((p, i) => `${i + 2} * mu ${p}. [${p}] 1 + `).join('')}${term}`,
  );
}
