/** The types of what the language has built in. Each call gives new variables. */
import { present } from '../algorithms/recursion';
import { rowOf } from '../builtins/builtins';
import { CONS, NIL, TUPLE_NAME } from '../terms/terms';
import type { Builtin, Constant, Constructor, DataType, Operator } from '../terms/terms';
import { readType } from './reading';
import type { Written } from './reading';
import type { Solver } from './solver';
import { ARROW, BOOL, INT, LIST, PROMPT, STRING, TUPLE } from './type';
import type { Head, Type } from './type';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export function constantType(value: Constant, solver: Solver): Type {
  return solver.make(typeof value === 'bigint' ? INT : typeof value === 'string' ? STRING : BOOL);
}

const BUILT_IN_HEADS: readonly Head[] = [ARROW, LIST, TUPLE, PROMPT, INT, BOOL, STRING];

export function builtinType(builtin: Builtin, solver: Solver): Type {
  const variables = new Map<string, Type>();
  const instance = (written: Written): Type => {
    if (written.kind === 'answer') return solver.promptType(written.prompt);
    if (written.kind === 'compound') {
      const head = present(BUILT_IN_HEADS.find(({ name }) => name === written.name));
      const parts = written.parts.map(instance);
      return head === ARROW ? solver.arrows(parts.slice(0, 1), present(parts[1])) : solver.make(head, parts);
    }
    const type = variables.get(written.name) ?? solver.fresh();
    variables.set(written.name, type);
    return type;
  };
  return instance(readType(rowOf(builtin).type));
}

export function operatorSignature(operator: Operator, solver: Solver): Signature {
  const onTwo = (operand: Type, result = operand): Signature => ({ parameters: [operand, operand], result });
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return onTwo(solver.make(INT));
    case '&&':
    case '||':
      return onTwo(solver.make(BOOL));
    case '++':
      return onTwo(solver.fresh('joinable'));
    case '==':
    case '!=':
      return onTwo(solver.fresh(), solver.make(BOOL));
    case '<':
    case '<=':
    case '>':
    case '>=':
      return onTwo(solver.fresh('ordered'), solver.make(BOOL));
    case ';': {
      const result = solver.fresh();
      return { parameters: [solver.fresh(), result], result };
    }
  }
}

export function constructorSignature({ name, arity, type }: Constructor, solver: Solver): Signature {
  const variables = (length: number): Type[] => Array.from({ length }, () => solver.fresh());
  if (name === NIL.name || name === CONS.name) {
    const item = solver.fresh();
    const result = solver.make(LIST, [item]);
    return { parameters: name === CONS.name ? [item, result] : [], result };
  }
  const data = type ?? { name, variants: [{ name, arity }] };
  const fields = data.variants.map((variant) => variables(variant.arity));
  const own = data.variants.findIndex((variant) => variant.name === name && variant.arity === arity);
  return {
    parameters: fields[own] ?? [],
    result: solver.make(name === TUPLE_NAME ? TUPLE : headOf(data), fields.flat()),
  };
}

/** A file may hide a type by another of the same name, so the constructors count too. */
function headOf({ name, variants }: DataType): Head {
  return {
    name,
    declared: true,
    identity: [name, ...variants.flatMap((variant) => [variant.name, variant.arity])].join(' '),
  };
}
