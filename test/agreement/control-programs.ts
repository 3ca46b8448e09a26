/** Random programs over delimiters and two capture operators. One seed gives the same programs in every dialect. */
import fc from 'fast-check';
import { type Form, type Tools, integerTerm, withFunction, withInteger } from '../support/generate';

export interface Family {
  readonly delimiters: readonly string[];
  readonly captures: readonly string[];
}

/** Every part that is given is an atom or has its parentheses. */
export interface Dialect {
  operate(operator: string, left: string, right: string): string;
  ifLess(left: string, right: string, yes: string, no: string): string;
  bind(name: string, value: string, body: string): string;
  resume(continuation: string, argument: string): string;
  delimit(delimiter: string, body: string): string;
  capture(operator: string, continuation: string, body: string): string;
}

export const LMU: Dialect = {
  operate: (operator, left, right) => `${left} ${operator} ${right}`,
  ifLess: (left, right, yes, no) => `if ${left} < ${right} then ${yes} else ${no}`,
  bind: (name, value, body) => `let ${name} = ${value} in ${body}`,
  resume: (continuation, argument) => `${continuation} ${argument}`,
  delimit: (delimiter, body) => `${delimiter} ${body}`,
  capture: (operator, continuation, body) => `${operator} \\${continuation}. ${body}`,
};

/** `tag` and `spend` are those of oracle.rkt. */
export const RACKET: Dialect = {
  operate: (operator, left, right) => `${operator} ${left} ${right}`,
  ifLess: (left, right, yes, no) => `if (< ${left} ${right}) ${yes} ${no}`,
  bind: (name, value, body) => `let ([${name} ${value}]) ${body}`,
  resume: (continuation, argument) => `${continuation} (spend ${argument})`,
  delimit: (delimiter, body) => `${delimiter}-at tag ${body}`,
  capture: (operator, continuation, body) => `${operator}-at tag ${continuation} ${body}`,
};

function formsOf({ delimiters, captures }: Family, write: Dialect): Form[] {
  // Multiplying only by a constant keeps numbers small, and still tells one context from another.
  const scaled = (t: Tools, term: string) => `(${write.operate('*', t.pick(['2', '3', '5']), term)})`;
  const arithmetic: Form = (t) => write.operate(t.pick(['+', '-']), t.term(), scaled(t, t.term()));
  const capture: Form = (t) => {
    const [k, inner] = withFunction(t);
    const resumed = (argument = t.term(inner)) => `(${write.resume(k, argument)})`;
    const body = t.pick([
      () => t.term(inner),
      () => scaled(t, resumed()),
      () => resumed(resumed()),
      () => `(${write.operate('+', resumed(), resumed('1'))})`,
    ]);
    return write.capture(t.pick(captures), k, body());
  };
  return [
    arithmetic,
    arithmetic,
    arithmetic,
    capture,
    capture,
    capture,
    (t) => write.delimit(t.pick(delimiters), t.term()),
    (t) => write.delimit(t.pick(delimiters), `(${arithmetic(t)})`),
    (t) => (t.scope.functions.length > 0 ? write.resume(t.pick(t.scope.functions), t.term()) : undefined),
    (t) => write.ifLess(t.term(), t.term(), t.term(), t.term()),
    (t) => {
      const [name, inner] = withInteger(t, ['x', 'y']);
      return write.bind(name, t.term(), t.term(inner));
    },
  ];
}

/** Most stand under several delimiters, each in a context of its own. A few have none. */
export function controlPrograms(family: Family, write: Dialect, count: number): string[] {
  const term = integerTerm(formsOf(family, write), 3);
  const depth = fc.constantFrom(0, 1, 2, 3, 4, 4, 6, 6, 8, 8, 8, 8);
  const program = fc.tuple(term, term, depth).map(([left, right, delimiters]) => {
    let text = `(${write.operate('+', left, right)})`;
    for (let level = 0; level < delimiters; level++) {
      const delimited = write.delimit(family.delimiters[level % family.delimiters.length] as string, text);
      text = `(${write.operate('-', `${level + 10}`, `(${delimited})`)})`;
    }
    return text;
  });
  return fc.sample(program, { seed: 2014, numRuns: count, unbiased: true });
}
