/** The code to try in a function of a candidate, once a run has called it. */
import { builtinTerm } from '../../builtins/builtins';
import { apply, bind, letIn, list, literal, variable } from '../../terms/build';
import { isFunction } from '../../terms/functions';
import { isHeadNormal } from '../../terms/term-properties';
import type { Pattern, Term } from '../../terms/terms';
import { nameOutside } from './blanks';
import type { Scope } from './blanks';
import type { Effect, Filling } from './candidate';
import { pair, sequence } from './operators';
import type { Setting } from './setting';

/** Makes a difference to the value that passes through it. By name a list would not wait for that value. */
export function marking(term: Term, { lazy }: Setting): Term {
  return lazy ? { kind: 'binary', operator: '+', left: literal(10n), right: term } : list([term]);
}

/** `calls` has the values of the scope's variables at each call. `inStep` says that both programs made the same calls. */
export function bodiesFor(
  scope: Scope,
  calls: readonly (readonly Term[])[],
  inStep: boolean,
  effects: readonly Effect[],
  setting: Setting,
): Filling[] {
  const { operators, prints } = setting;
  const uses = scope.flatMap((name, index) => {
    const seen = calls.flatMap((values) => values[index] ?? []);
    // The variables of the functions further out are tried later.
    return dearer(usesOf(variable(name), seen, scope, effects, setting), index === scope.length - 1 ? 0 : 1);
  });
  const printing: Filling = { cost: inStep ? 2 : 1, make: (supply) => printed(supply.number(), supply.body(scope)) };
  return [
    ...uses,
    ...(prints ? [printing] : []),
    ...effects.flatMap((effect) => operators.on(effect, scope)),
    ...operators.further(effects).flatMap(([effect, cost]) => dearer(operators.on(effect, scope), cost)),
    ...operators.undelimited(scope),
  ];
}

function dearer(fillings: readonly Filling[], extra: number): Filling[] {
  return fillings.map((filling) => ({ ...filling, cost: filling.cost + extra }));
}

function printed(value: Term, rest: Term): Term {
  return sequence(apply(builtinTerm('print'), value), rest);
}

function usesOf(
  name: Term,
  seen: readonly Term[],
  scope: Scope,
  effects: readonly Effect[],
  setting: Setting,
): Filling[] {
  const delayed = seen.some((value) => !isHeadNormal(value));
  const called = seen.some((value) => isHeadNormal(value) && isFunction(value));
  const forcing: Filling[] = [
    { cost: 2, make: (supply) => sequence(name, supply.body(scope)) },
    { cost: 2, make: () => marking(name, setting) },
  ];
  return [
    { cost: called ? 2 : 1, make: () => name },
    ...(called || delayed ? callsOf(name, scope, effects, setting) : []),
    ...(delayed ? forcing : []),
    ...(called ? [] : readingsOf(name, seen, scope, setting)),
  ];
}

function callsOf(name: Term, scope: Scope, effects: readonly Effect[], setting: Setting): Filling[] {
  const call: Filling['make'] = (supply) => apply(name, supply.argument(scope, setting.lazy));
  const result = nameOutside(scope, 'r');
  return [
    { cost: 1, make: call },
    // A free variable that is given a function learns nothing unless it calls it.
    { cost: scope.length === 1 ? 0 : 1, make: (supply) => marking(call(supply), setting) },
    { cost: 2, make: (supply) => pair(call(supply), call(supply)) },
    { cost: 2, make: (supply) => letIn(result, call(supply), supply.body([...scope, result])) },
    { cost: 3, make: (supply) => apply(name, call(supply)) },
    { cost: 3, make: (supply) => apply(name, supply.body(scope)) },
    ...[...effects, ...setting.operators.further(effects).map(([effect]) => effect)].map((effect): Filling => ({
      cost: effect.role === 'delimiter' || effect.role === 'exception' ? 2 : 3,
      make: (supply) => marking(setting.operators.binder(effect, call(supply), supply, scope), setting),
    })),
  ];
}

/** Ways for the result to depend on data. */
function readingsOf(name: Term, seen: readonly Term[], scope: Scope, { prints }: Setting): Filling[] {
  const fillings: Filling[] = [{ cost: 2, make: (supply) => pair(name, supply.value(scope)) }];
  if (prints) fillings.push({ cost: 2, make: (supply) => printed(name, supply.body(scope)) });
  const [first] = seen;
  if (first?.kind === 'literal' && seen.some((other) => other.kind === 'literal' && other.value !== first.value)) {
    const condition: Term = { kind: 'binary', operator: '==', left: name, right: literal(first.value) };
    fillings.push({
      cost: 2,
      make: (supply) => ({ kind: 'if', condition, consequent: supply.body(scope), alternative: supply.body(scope) }),
    });
  }
  const whole = seen.find((value) => value.kind === 'construct' && value.fields.some(({ kind }) => kind !== 'literal'));
  if (whole?.kind === 'construct') {
    const names = whole.fields.reduce<Scope>((taken) => [...taken, nameOutside(taken, 'w')], scope);
    const pattern: Pattern = { kind: 'fields', tag: whole.tag, fields: names.slice(scope.length).map(bind) };
    fillings.push({ cost: 1, make: (supply) => letIn(pattern, name, supply.body(names)) });
  }
  return fillings;
}
