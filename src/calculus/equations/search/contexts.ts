/** The contexts to try: the binders that every candidate has, and the ways to add to them. */
import { Stuck } from '../../runtime/faults';
import { apply, bind, HOLE, letIn, literal, UNIT, variable, WILDCARD } from '../../terms/build';
import type { Pattern, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import type { Supply } from './blanks';
import { marking } from './bodies';
import type { Candidate, Effect, Layer } from './candidate';
import { patternAlong } from './comparison';
import type { Comparison, Path } from './comparison';
import { sequence } from './operators';
import type { Setting } from './setting';
import type { Trial } from './trial';

export interface Extension {
  readonly cost: number;
  readonly extend: (candidate: Candidate, supply: Supply) => Candidate;
}

/** Of the functions in an answer, so many are called. */
const MOST_FUNCTIONS = 6;
/** A binder that a run lacked costs nothing, up to this depth. */
const MOST_FREE_LAYERS = 6;

export function binderOf(effect: Effect, supply: Supply, { operators }: Setting): Layer {
  return { term: operators.binder(effect, HOLE, supply), wraps: effect.role === 'state', binds: true };
}

function marker(setting: Setting): Layer {
  return { term: marking(HOLE, setting), wraps: !setting.lazy };
}

/** Each co-variable gets a context of its own, which the answer shows. */
export function outerLayers(supply: Supply, setting: Setting): Layer[] {
  const coVariable = (name: string): Layer => ({
    term: { kind: 'mu', name, command: { kind: 'send', target: { kind: 'static', name }, term: HOLE } },
    binds: true,
  });
  return [
    ...setting.coVariables.flatMap((name) => [marker(setting), coVariable(name)]),
    ...(setting.coVariables.length > 0 && setting.effects.length > 0 ? [marker(setting)] : []),
    ...setting.effects.map((effect) => binderOf(effect, supply, setting)),
  ];
}

function inside(cost: number, layers: (supply: Supply) => Layer[]): Extension {
  return { cost, extend: (candidate, supply) => ({ ...candidate, inner: [...candidate.inner, ...layers(supply)] }) };
}

/** Makes a difference that is there already into one between data. */
export function exposing(hidden: 'drop' | Pattern): Extension {
  const arms =
    hidden === 'drop'
      ? []
      : [
          { pattern: hidden, body: literal(true) },
          { pattern: WILDCARD, body: literal(false) },
        ];
  const term: Term = hidden === 'drop' ? sequence(HOLE, UNIT) : { kind: 'case', subject: HOLE, arms };
  return { cost: 0, extend: (candidate) => ({ ...candidate, outer: [...candidate.outer, { term }] }) };
}

/** Layers for control to take, copy or drop. `wanted` is a prompt of which only one side ran out of binders. */
export function surroundings({ effects, inner }: Candidate, wanted: string | undefined, setting: Setting): Extension[] {
  const { operators } = setting;
  const bound = (effect: Effect, supply: Supply): Layer => ({ ...binderOf(effect, supply, setting), binds: false });
  const returning = effects.flatMap(
    (effect) => (effect.role === 'delimiter' && operators.returnBinder(effect, HOLE)) || [],
  );
  return [
    inside(inner.length === 0 ? 0 : 1, () => [marker(setting)]),
    inside(2, (supply) => [{ term: letIn('v', HOLE, supply.body(['v'])) }]),
    ...effects.map((effect) =>
      inside(effect.prompt === wanted && inner.length < MOST_FREE_LAYERS ? 0 : 2, (supply) => [
        bound(effect, supply),
        marker(setting),
      ]),
    ),
    ...returning.map((term) => inside(3, () => [{ term }, marker(setting)])),
    ...operators.further(effects).map(([effect]) => inside(3, (supply) => [bound(effect, supply), marker(setting)])),
  ];
}

/** By name, a context need not evaluate all of a value, as the answer does. */
export function partialUses({ inner, outer }: Candidate, trials: readonly Trial[]): Extension[] {
  if (inner.length > 0) return [];
  const value = trials
    .map(({ end }) => end)
    .find((end): end is Term => typeof end !== 'string' && !(end instanceof Stuck));
  const fields =
    value?.kind === 'construct' && !outer.some(({ wraps }) => wraps) ? value.fields.slice(0, MOST_FUNCTIONS) : [];
  const terms = value
    ? fields.map((_, index) => letIn(patternAlong(value, [index], bind('v')), HOLE, variable('v')))
    : [];
  return [sequence(HOLE, UNIT), ...terms].map((term) => inside(1, () => [{ term }]));
}

/** Layers that call the functions in the answer. */
export function observers(
  { outer }: Candidate,
  { end }: Trial,
  { functions }: Comparison,
  setting: Setting,
): Extension[] {
  if (typeof end === 'string' || end instanceof Stuck) return [];
  const depth = outer.filter(({ wraps }) => wraps).length;
  return functions.slice(0, MOST_FUNCTIONS).flatMap((path) => {
    const cameThrough = path.length >= depth && path.slice(0, depth).every((index) => index === 0);
    const own = cameThrough ? calls(path.slice(0, depth).reduce(childAt, end), path.slice(depth), setting) : [];
    // Control may have carried the function past the inner layers. Then it is called further out, under new binders.
    const further = outer.length > 0 ? calls(end, path, setting) : [];
    return [
      ...own.map(([cost, make]) => inside(cost, (supply) => [{ term: make(supply) }])),
      ...further.map(([cost, make]): Extension => ({
        cost: cost + (cameThrough ? 2 : 0),
        extend: (candidate, supply) => ({
          ...candidate,
          inner: [...candidate.inner, ...candidate.outer, { term: make(supply) }],
          outer: candidate.effects.map((effect) => binderOf(effect, supply, setting)),
        }),
      })),
    ];
  });
}

function calls(
  value: Term,
  path: Path,
  { lazy }: Setting,
): (readonly [cost: number, make: (supply: Supply) => Term])[] {
  const taking = (body: Term): Term => letIn(patternAlong(value, path, bind('h')), HOLE, body);
  return [
    [
      1,
      (supply): Term =>
        path.length === 0
          ? apply(HOLE, supply.argument([], lazy))
          : taking(apply(variable('h'), supply.argument([], lazy))),
    ],
    [3, (supply): Term => taking(supply.body(['h']))],
  ];
}
