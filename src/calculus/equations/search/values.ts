/** The values to try for a blank, given what a run needed of it. */
import { construct, list, literal } from '../../terms/build';
import { isCons, isList, isPlainData, sizeOf } from '../../terms/term-properties';
import { CONS, constructorKey, NIL } from '../../terms/terms';
import type { Constant, Pattern, Term } from '../../terms/terms';
import { scopeOf } from './blanks';
import type { Scope } from './blanks';
import type { Effect, Filling } from './candidate';
import type { Need } from './needs';
import { promptNamed } from './operators';
import type { Setting } from './setting';

/** So many of the equation's own integers are tried, and data up to this size that a blank was compared with. */
const MOST_INTEGERS = 6;
const LARGEST_COPY = 30;

/** Fillings by a key, since several needs may suggest the same one. */
type Offers = (readonly [key: string, Filling])[];

export function valuesFor(needs: readonly Need[], effects: readonly Effect[], setting: Setting): Filling[] {
  const offers = new Map<string, Filling>();
  for (const need of needs) {
    const { blank } = need;
    const own = blank.kind === 'literal' ? keyOf(blank.value) : constructorKey(NIL);
    for (const [key, filling] of offersFor(need, effects, setting))
      if (key !== own && !offers.has(key)) offers.set(key, filling);
  }
  return [...offers.values()];
}

function offersFor(need: Need, effects: readonly Effect[], setting: Setting): Offers {
  const scope = scopeOf(need.blank);
  switch (need.kind) {
    case 'body':
      return [];
    case 'function':
      return [['function', { cost: 0, make: (supply) => supply.function(scope) }]];
    case 'boolean':
      return [constant(true, 0), constant(false, 0)];
    case 'text':
      return [
        constant('ab', 0),
        constant('', 1),
        ['strings', { cost: 0, make: () => list([literal('a'), literal('bc')]) }],
      ];
    case 'shape':
      return shapes(need.pattern, scope, effects, setting);
    case 'sequence':
      return isString(need.other) ? strings(0) : [...lists(need.blank, scope), ...strings(2)];
    case 'number':
      if (isString(need.other)) return [...copyOf(need.other), ...strings(0)];
      // Not a number, for a side that alone needs one.
      return [...numbers(need.other, setting), constant(true, 3)];
    case 'equal': {
      if (isList(need.blank)) return [...copyOf(need.other), ...lists(need.blank, scope)];
      if (need.other?.kind === 'prompt') return prompts(effects, setting);
      const incomparable: Offers = need.other
        ? [['function', { cost: 4, make: (supply) => supply.function(scope) }]]
        : [];
      return [...copyOf(need.other), ['another', { cost: 2, make: (supply) => supply.number() }], ...incomparable];
    }
  }
}

function keyOf(value: Constant): string {
  return `${typeof value} ${String(value)}`;
}

function constant(value: Constant, cost: number): Offers[number] {
  return [keyOf(value), { cost, make: () => literal(value) }];
}

function isString(term: Term | undefined): boolean {
  return term?.kind === 'literal' && typeof term.value === 'string';
}

function copyOf(other: Term | undefined): Offers {
  if (other?.kind === 'literal') return [constant(other.value, 1)];
  const small = other && isPlainData(other) && sizeOf(other) <= LARGEST_COPY;
  return small ? [['copy', { cost: 1, make: () => ({ ...other }) }]] : [];
}

function numbers(other: Term | undefined, { integers }: Setting): Offers {
  const beside = other?.kind === 'literal' && typeof other.value === 'bigint' ? [other.value] : [];
  const bounds = [...beside, ...[...integers].slice(0, MOST_INTEGERS)];
  return [
    constant(0n, 1),
    ['another', { cost: 1, make: (supply) => supply.number() }],
    ['negative', { cost: 2, make: (supply) => (supply.number(), literal(-supply.last)) }],
    ...bounds.map((bound) => constant(bound, 2)),
    ...bounds.flatMap((bound) => [constant(bound + 1n, 3), constant(bound - 1n, 3)]),
  ];
}

function strings(cost: number): Offers {
  return [
    ['string', { cost, make: (supply) => (supply.number(), literal(`s${supply.last}`)) }],
    constant('', cost + 1),
  ];
}

function lists(blank: Term, scope: Scope): Offers {
  const make: Filling['make'] = (supply) => list([supply.value(scope)], supply.list(scope));
  return [
    [constructorKey(CONS), { cost: isList(blank) ? 1 : 0, make }],
    [constructorKey(NIL), { cost: 1, make: () => list([]) }],
  ];
}

function prompts(effects: readonly Effect[], { operators, usualRole }: Setting): Offers {
  return operators
    .prompts(effects, usualRole)
    .map((effect, index) => [
      effect.prompt,
      { cost: index === 0 ? 0 : 1, effect, make: () => promptNamed(effect.prompt) },
    ]);
}

function shapes(pattern: Pattern, scope: Scope, effects: readonly Effect[], setting: Setting): Offers {
  if (pattern.kind === 'constant') {
    const { value } = pattern;
    return typeof value === 'boolean' ? [constant(value, 0), constant(!value, 1)] : [constant(value, 1)];
  }
  if (pattern.kind !== 'fields') return prompts(effects, setting);
  const { tag, fields } = pattern;
  if (!setting.operators.canName(tag)) return [];
  const make: Filling['make'] = (supply) =>
    isCons(construct(tag, []))
      ? list([supply.value(scope)], supply.list(scope))
      : construct(
          tag,
          fields.map(() => supply.value(scope)),
        );
  // A tuple is the only thing that its pattern leaves to try, while a choice of constructors can go on for ever.
  const isChoice = tag.type !== undefined || tag.name === CONS.name;
  return [[constructorKey(tag), { cost: isChoice && fields.length > 0 ? 1 : 0, make }]];
}
