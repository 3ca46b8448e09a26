/** The definitions with which the second pass makes environments, where there are several prompts. */
import { builtinTerm } from '../../builtins/builtins';
import { apply, lambda, literal, variable, WILDCARD } from '../../terms/build';
import type { Term } from '../../terms/terms';
import type { Target } from './environment-pass';

export type HelperName = Parameters<Target['helper']>[0];

export function helperId(name: HelperName): string {
  return `cps:${name}`;
}

function lambdas(parameters: readonly { name: string }[], body: Term): Term {
  return parameters.reduceRight((inner, { name }) => lambda(name, inner), body);
}

function conditional(condition: Term, consequent: Term, alternative: Term): Term {
  return { kind: 'if', condition, consequent, alternative };
}

export function helperBody(name: HelperName, { calculus, tellsCaptures, helper }: Target, environment: string): Term {
  if (name === 'emptyEnv') return lambda(WILDCARD, apply(builtinTerm('error'), literal('a prompt has no binder here')));
  const [p, k, γ, q, g, x] = [
    variable('p'),
    variable('k'),
    variable(environment),
    variable('q'),
    variable('g'),
    variable('x'),
  ];
  const found: Term = { kind: 'binary', operator: '==', left: q, right: p };
  // γ[â ↦ k] = λq. if q == â then λx. k x γ else γ q
  if (calculus === 'lambda_mu_hat')
    return lambdas([p, k, γ, q], conditional(found, lambdas([x], apply(k, x, γ)), apply(γ, q)));

  // γ[â ↦ k] = λq g. if q == â then g (λγ′. γ′) k γ else γ q (λΔ. g (λγ′. (Δ γ′)[â ↦ k]))
  const [captures, δ, other] = [variable('captures'), variable('delta'), variable(`${environment}'`)];
  const question = tellsCaptures ? [q, captures] : [q];
  const stops = name === 'extend' ? found : conditional(captures, literal(false), found);
  const here = apply(g, lambdas([other], other), k, γ);
  const further = apply(
    γ,
    ...question,
    lambdas([δ], apply(g, lambdas([other], apply(helper(name), p, k, apply(δ, other))))),
  );
  return lambdas([p, k, γ, ...question, g], conditional(stops, here, further));
}
