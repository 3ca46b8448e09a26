/** The built-in functions. The language, the types, every semantics and the translations read this one table. */
import { SIZE_LIMITS } from '../program/budget';
import { literal, UNIT } from '../terms/build';
import type { Builtin, Node, Term } from '../terms/terms';
import type { BuiltinRow, Complaint, Plain } from './builtin-row';
import { areStrings, charactersOf, explode, implode, joined, notAString, notStrings, stringIn } from './strings';

const ERROR_CHARACTERS = 1000;

const ROWS = {
  print: {
    source: 'print v',
    doc: "Adds `v` as a line of the statement's output, a string without its quotes. Gives `()`.",
    type: 'a -> ()',
    since: 'lambda',
    needs: 'printable prefix',
    mostParts: SIZE_LIMITS.valueCharacters,
    effect: true,
    form: 'print V |-> (), and V is added to the output',
    gives: (value, host): Term => {
      host.print(value);
      return UNIT;
    },
  },
  show: {
    source: 'show v',
    doc: 'The printed form of `v`, as a string.',
    type: 'a -> string',
    since: 'lambda',
    needs: 'everything',
    mostParts: SIZE_LIMITS.valueCharacters,
    effect: false,
    form: 'show V |-> the printed form of V',
    gives: (value, host): Term => literal(host.show(value)),
    shortcut: (value): Plain | undefined => (typeof value === 'number' && value >= 0 ? String(value) : undefined),
  },
  error: {
    source: 'error v',
    doc: 'Makes the statement stuck, with `v` as the cause.',
    type: 'a -> b',
    since: 'lambda',
    needs: 'printable prefix',
    mostParts: SIZE_LIMITS.valueCharacters,
    effect: true,
    form: 'error V is stuck',
    refuses:
      (cause): Complaint =>
      (brief) =>
        `error: ${stringIn(cause)?.slice(0, ERROR_CHARACTERS) ?? brief(cause)}`,
  },
  newPrompt: {
    source: 'newPrompt ()',
    doc: 'A prompt that differs from every other. It ignores its argument, though `typeof` asks for `()`.',
    type: '() -> prompt a',
    since: 'lambda_mu_hat_0',
    needs: 'nothing',
    mostParts: 0,
    effect: true,
    form: 'newPrompt V |-> a prompt that differs from every other',
    gives: (_, host): Term => host.freshPrompt(),
  },
  explode: {
    source: 'explode s',
    doc: 'The characters of the string `s`, as a list of strings. Each is one Unicode code point.',
    type: 'string -> [string]',
    since: 'lambda',
    needs: 'printable prefix',
    mostParts: SIZE_LIMITS.valueCharacters,
    effect: false,
    form: 'explode V |-> the list of the characters of V',
    refuses: (value): Complaint | undefined => notAString('explode', value),
    gives: explode,
    shortcut: (value, meter): Plain | undefined => (typeof value === 'string' ? charactersOf(value, meter) : undefined),
  },
  implode: {
    source: 'implode strings',
    doc: 'Joins a list of strings, of any lengths, into one.',
    type: '[string] -> string',
    since: 'lambda',
    needs: 'everything',
    effect: false,
    form: 'implode V |-> the strings of V, joined',
    refuses: notStrings,
    gives: implode,
    shortcut: (value, meter): Plain | undefined => (areStrings(value) ? joined(value, meter) : undefined),
  },
} satisfies Record<string, BuiltinRow>;

export type BuiltinName = keyof typeof ROWS;

export const BUILTINS: Readonly<Record<BuiltinName, BuiltinRow>> = ROWS;

export const BUILTIN_NAMES = Object.keys(ROWS) as readonly BuiltinName[];

export function isBuiltinName(name: string): name is BuiltinName {
  return Object.hasOwn(ROWS, name);
}

export function builtinTerm(name: BuiltinName): Builtin {
  return { kind: 'builtin', name };
}

export function builtinNameOf({ name }: Builtin): BuiltinName {
  if (!isBuiltinName(name)) throw new Error(`${name} is not a builtin`);
  return name;
}

export function rowOf(builtin: Builtin): BuiltinRow {
  return BUILTINS[builtinNameOf(builtin)];
}

/** Translated code may call these, whatever its source does. */
const ALWAYS_RESERVED: readonly BuiltinName[] = ['print', 'show', 'error', 'newPrompt'];

/** The names that a translation of these nodes must not define. A new builtin thus renames nothing in a saved file. */
export function reservedBuiltins(nodes: readonly Node[]): string[] {
  return [...new Set([...ALWAYS_RESERVED, ...nodes.flatMap((node) => (node.kind === 'builtin' ? node.name : []))])];
}
