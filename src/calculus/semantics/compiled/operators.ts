/** The strict operators and constructors: inline on small integers, and through `Services` otherwise. */
import { SIZE_LIMITS } from '../../program/budget';
import { SHORT_STRING } from '../../runtime/equality';
import { CONS } from '../../terms/terms';
import type { Binary, Constructor, Negate, Node, Operator } from '../../terms/terms';
import type { Operand } from './code';
import { CONS_TAG, isSmall } from './tags';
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

function numberIn(operand: Operand): number | undefined {
  return operand.kind === 'known' && typeof operand.value === 'number' ? operand.value : undefined;
}

export function writeBinary(out: Writer, term: Binary, left: Operand, right: Operand): Operand {
  const inGeneral = generalOperation(out, term);
  out.steps++;
  const { operator } = term;
  const [a, b] = [out.text(left), out.text(right)];
  const general = `${out.constant(inGeneral)}(${a}, ${b})`;
  const both = (type: string): string =>
    [left, right]
      .flatMap((operand, index) =>
        operand.kind === 'known' && typeof operand.value === type ? [] : `typeof ${index ? b : a} === '${type}'`,
      )
      .join(' && ') || 'true';
  const small = both('number');
  const comparison = COMPARISONS[operator];
  if (comparison) {
    const known = [left, right].find((operand) => operand.kind === 'known');
    const types = operator === '==' || operator === '!=' ? ['number', 'string', 'boolean'] : ['number'];
    // Strings of two lengths differ at once. Long ones of one length must be counted: see `countComparison`.
    const short = out.compiler.evaluation.budget.allocated
      ? ` && (${a}.length <= ${String(SHORT_STRING)} || ${a}.length !== ${b}.length)`
      : '';
    const tests = types
      .filter((type) => !known || typeof known.value === type)
      .map((type) => `${both(type)}${type === 'string' ? short : ''} ? ${a} ${comparison} ${b} : `);
    return out.define(`${tests.join('')}${general}`, { type: 'boolean' });
  }
  const constant = numberIn(right);
  const divides = constant ? small : `${small} && ${b} !== 0`;
  switch (operator) {
    case '/':
      return out.define(`${divides} ? (${a} - ${a} % ${b}) / ${b} : ${general}`);
    case '%':
      return out.define(`${divides} ? ${a} % ${b} : ${general}`);
    case '+':
    case '-':
    case '*': {
      const name = out.compiler.freshName();
      // While the results fit in 32 bits, the engine knows that the first test holds, and drops them all.
      const safe = `((${name} = ${a} ${operator} ${b}) | 0) === ${name} || ${name} <= ${SAFE} && ${name} >= -${SAFE}`;
      out.line(`let ${name}; if (!(${small} && (${safe}))) ${name} = ${general};`);
      return { kind: 'slot', name };
    }
    case '++': {
      const fits = `${both('string')} && ${a}.length + ${b}.length <= ${String(SIZE_LIMITS.stringLength)}`;
      return out.define(`${fits} ? ${a} + ${b} : ${general}`);
    }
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
  const tail = tag.name === CONS.name && out.compiler.by === 'value' ? fields[1] : undefined;
  if (tail) {
    const failure = out.failure([tail], (found) => evaluation.faults.tail(at, found));
    out.line(`if (!(${out.text(tail)}.tag <= ${String(CONS_TAG)})) ${failure};`);
  }
  const number = String(services.tags.numberOf(tag));
  const texts = fields.map((field) => out.text(field));
  const [a = 'null', b = 'null'] = texts;
  return out.define(
    isSmall(tag) ? out.allocation('SmallData', number, a, b) : out.allocation('Data', number, packed(texts)),
  );
}
