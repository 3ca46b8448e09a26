/** Random closed terms with no regard for types. Many are stuck or endless, or hold a part that is. */
import fc from 'fast-check';

export const UNTYPED_PREAMBLE = String.raw`data Pair = Pair first second
def omega = (\x. x x) (\x. x x)
def ones = 1 :: ones
def loop x = loop x
def cycle xs = xs ++ cycle xs
macro both a b = a + b
`;

/** An application is kept as its parts, so that it can be written with parentheses around any of its beginnings. */
export type Tree = string | { readonly call: readonly Tree[] } | { readonly open: readonly Tree[] };

interface Tools {
  pick<T>(items: readonly T[]): T;
  /** A smaller term, with these further variables in scope. */
  term(...bound: string[]): Tree;
  readonly name: string;
}

const call = (...parts: Tree[]): Tree => ({ call: parts });
/** Strings at even positions are syntax, and the terms stand between them. */
const form = (...parts: Tree[]): Tree => ({ open: parts });
const fn = (name: string, body: Tree) => form(`\\${name}. `, body);

const DATA: ((t: Tools) => Tree)[] = [
  (t) => call(fn(t.name, t.term(t.name)), t.term()),
  (t) => call(fn(t.name, t.term(t.name)), t.term()),
  (t) => call(fn('_', t.term()), t.term()),
  (t) => fn(t.name, t.term(t.name)),
  (t) => fn('z', call(t.term(), 'z')),
  (t) => call(fn(t.name, form('', fn('z', call(t.name, 'z')), t.pick([' + ', '; ', ' == ']), t.term())), t.term()),
  (t) => call(fn(t.name, call(fn('_', t.term()), form('', '1', t.pick([' :: ', ' ++ ']), t.name))), t.term()),
  (t) => call(t.term(), t.term()),
  (t) => form('', t.term(), t.pick([' + ', ' + ', ' == ', '; ', '; ', ' :: ', ' ++ ']), t.term()),
  (t) => form('-', t.term()),
  (t) => form('(', t.term(), ', ', t.term(), ')'),
  (t) => form('[', t.term(), ']'),
  (t) => call('Pair', t.term(), t.term()),
  (t) => call(t.pick(['id', 'fst', 'head', 'null', 'Some', 'Pair', 'max', 'take 2', 'cycle']), t.term()),
  (t) => call('both', t.term(), t.term()),
  (t) => form(`let ${t.name} = `, t.term(), ' in ', t.term(t.name)),
  (t) => form('if ', form('', t.term(), ' == ', '1'), ' then ', t.term(), ' else ', t.term()),
  (t) => form('case (', t.term(), ', ', t.term(), ') of (x :: _, _ :: _) => ', t.term('x'), ' | _ => ', t.term()),
  (t) => form('case ', t.term(), ' of Pair _ y => ', t.term('y'), ' | 1 => 2 | _ => ', t.term()),
];

const CONTROL: ((t: Tools) => Tree)[] = [
  (t) => call('reset', t.term()),
  (t) => call('reset', t.term()),
  (t) => call(t.pick(['shift', 'shift0', 'control', 'callcc', 'callccAt ^tp']), fn('k', t.term('k'))),
  (t) => call(t.pick(['abort', 'exit', 'raise ^e']), t.term()),
  (t) => form('try ', t.term(), ` handle ^e ${t.pick(['1', '_', '(_, 2)'])} => `, t.term()),
];

export function untypedTree(control: boolean): fc.Arbitrary<Tree> {
  const forms = control ? [...DATA, ...CONTROL, ...CONTROL] : DATA;
  return fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 }).map((choices) => {
    let used = 0;
    const pick = <T>(items: readonly T[]) => items[(choices[used++] ?? 0) % items.length] as T;
    const term = (scope: string[], size: number): Tree =>
      size <= 0
        ? pick(['1', '1', '1', '2', '2', '[]', '[1]', 'id', pick(['omega', 'ones', 'loop']), ...scope, ...scope])
        : pick(forms)({
            pick,
            name: pick(['x', 'y']),
            term: (...bound) => term([...scope, ...bound], size - pick([1, 1, 2, 3])),
          });
    const whole = term([], 3);
    return control && pick([true, true, false]) ? call('reset', whole) : whole;
  });
}

/** With the parentheses that are needed, and with more wherever `extra` says so. */
export function written(tree: Tree, extra: () => boolean = () => false): string {
  const more = (text: string) => (extra() ? `(${text})` : text);
  const part = (inner: Tree) => (typeof inner === 'string' ? more(inner) : `(${written(inner, extra)})`);
  if (typeof tree === 'string') return more(tree);
  if ('call' in tree) return tree.call.map(part).reduce((callee, argument) => more(`${callee} ${argument}`));
  return more(tree.open.map((each, index) => (index % 2 === 0 ? each : part(each))).join(''));
}
