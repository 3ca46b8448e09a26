/** The strict operators and constructors: inline on small integers, and through `Services` otherwise. */
import { CONS } from '../../terms/terms';
import type { Binary, Constructor, Negate, Node, Operator } from '../../terms/terms';
import type { Operand } from './code';
import { CONS_TAG } from './tags';
import { fromInteger } from './values';
import type { Value } from './values';
import { packed } from './writer';
import type { Writer } from './writer';

const SAFE = String(Number.MAX_SAFE_INTEGER);

const COMPARISONS: Partial<Record<Operator, string>> = {
  '==': '===',
  '!=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** The operator on any values. It throws the fault where there is no result. */
export function generalOperation({ compiler, steps }: Writer, term: Binary): (a: Value, b: Value) => Value {
  const { runtime, services, evaluation } = compiler;
  return (a, b) => {
    const result = services.operate(term, a, b);
    if (result !== undefined) return result;
    runtime.fuel -= steps;
    throw evaluation.faults.operands(term, services.brief(a), services.brief(b));
  };
}

export function writeBinary(out: Writer, term: Binary, left: Operand, right: Operand): Operand {
  const inGeneral = generalOperation(out, term);
  out.steps++;
  const [a, b] = [out.text(left), out.text(right)];
  const general = `${out.constant(inGeneral)}(${a}, ${b})`;
  const small = `typeof ${a} === 'number' && typeof ${b} === 'number'`;
  const comparison = COMPARISONS[term.operator];
  if (comparison) return out.define(`${small} ? ${a} ${comparison} ${b} : ${general}`, { type: 'boolean' });
  switch (term.operator) {
    case '/':
      return out.define(`${small} && ${b} !== 0 ? (${a} - ${a} % ${b}) / ${b} : ${general}`);
    case '%':
      return out.define(`${small} && ${b} !== 0 ? ${a} % ${b} : ${general}`);
    case '+':
    case '-':
    case '*': {
      const exact = `${a} ${term.operator} ${b}`;
      return out.define(`${small} && ${exact} <= ${SAFE} && ${exact} >= -${SAFE} ? ${exact} : ${general}`);
    }
    case '++':
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '&&':
    case '||':
    case ';':
      return out.define(general);
  }
}

export function writeNegation(out: Writer, term: Negate, operand: Operand): Operand {
  const value = out.text(operand);
  const failure = out.failure([operand], (found) => out.compiler.evaluation.faults.negation(term, found));
  const large = `${out.constant(fromInteger)}(-${value})`;
  out.steps++;
  return out.define(
    `typeof ${value} === 'number' ? 0 - ${value} : typeof ${value} === 'bigint' ? ${large} : ${failure}`,
  );
}

/** A constructor with the fields that it has so far. */
export function writeConstruct(out: Writer, at: Node, tag: Constructor, fields: readonly Operand[]): Operand {
  if (fields.length < tag.arity) return { kind: 'waiting', head: { kind: 'constructor', tag }, operands: fields };
  const { services, evaluation } = out.compiler;
  const tail = tag.name === CONS.name && !out.compiler.byNeed ? fields[1] : undefined;
  if (tail) {
    const failure = out.failure([tail], (found) => evaluation.faults.tail(at, found));
    out.line(`if (!(${out.text(tail)}.tag <= ${String(CONS_TAG)})) ${failure};`);
  }
  return out.define(
    `new Data(${String(services.tags.numberOf(tag))}, ${packed(fields.map((field) => out.text(field)))})`,
  );
}
