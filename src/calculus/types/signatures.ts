/** The types of what the language has built in. Each call gives new variables. */
import { CONS, NIL, TUPLE_NAME } from '../terms/terms';
import type { BuiltinName, Constant, Constructor, DataType, Operator } from '../terms/terms';
import type { Solver } from './solver';
import { BOOL, INT, LIST, PROMPT, STRING, TUPLE } from './type';
import type { Head, Type } from './type';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export function constantType(value: Constant, solver: Solver): Type {
  return solver.make(typeof value === 'bigint' ? INT : typeof value === 'string' ? STRING : BOOL);
}

export function builtinType(name: BuiltinName, solver: Solver): Type {
  switch (name) {
    case 'print':
      return solver.arrows([solver.fresh()], solver.make(TUPLE));
    case 'show':
      return solver.arrows([solver.fresh()], solver.make(STRING));
    case 'error':
      return solver.arrows([solver.fresh()], solver.fresh());
    case 'newPrompt':
      return solver.arrows([solver.make(TUPLE)], solver.make(PROMPT, [solver.fresh()]));
  }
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
  return { name, identity: [name, ...variants.flatMap((variant) => [variant.name, variant.arity])].join(' ') };
}
