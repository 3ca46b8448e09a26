/** The built-in functions. The language, the types, every semantics and the translations read this one table. */
import { SIZE_LIMITS } from '../program/budget';
import { literal, UNIT } from '../terms/build';
import type { Builtin, Term } from '../terms/terms';
import type { BuiltinRow, Complaint } from './builtin-row';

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

function stringIn(value: Term): string | undefined {
  return value.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}
