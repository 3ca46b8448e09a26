/** From an S-expression of Scheme or Racket to the text of a term. Functions become curried. */
import { RESERVED_WORDS } from '../spellings';
import type { Datum } from './lisp-reader';
import { FOREIGN_NAMES, TAKES_CONTINUATION } from './names';

type Items = readonly Datum[];

const pairs = (text: string): ReadonlyMap<string, string> =>
  new Map(text.split(/\s+/).map((pair) => pair.split('→') as [string, string]));

export const LISP_OPERATORS = pairs(`+→+ -→- *→* /→/ =→== <→< >→> <=→<= >=→>= eq?→== eqv?→== equal?→== string=?→==
  and→&& or→|| cons→:: append→++ string-append→++ modulo→% remainder→% quotient→/`);
const NAMES =
  pairs(`#t→true #f→false #true→true #false→false null→[] null?→null empty?→null call/cc→callcc call/ec→callcc
  call-with-current-continuation→callcc number->string→show first→head rest→tail empty→[]`);
const UNARY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'zero?': '# == 0',
    add1: '# + 1',
    sub1: '# - 1',
    'pair?': 'not (null #)',
    cadr: 'head (tail #)',
    'even?': '# % 2 == 0',
    'odd?': '# % 2 != 0',
  }),
);
const DELIMITERS = ['reset', 'reset0', 'prompt', 'prompt0'];

/** Thrown at a form that lmu has nothing for. */
export class Untranslatable extends Error {}

function listOf(datum: Datum | undefined): Items {
  if (typeof datum !== 'object') throw new Untranslatable();
  return datum;
}

export class LispTerms {
  /** `isDefined` tells the names that the program has given a meaning of its own. */
  constructor(private readonly isDefined: (name: string) => boolean) {}

  statement(datum: Datum): string {
    return datum[0] === 'define' ? `def ${this.definition(listOf(datum))}` : `eval ${this.term(datum)}`;
  }

  term(datum: Datum | undefined): string {
    if (datum === undefined) throw new Untranslatable();
    if (typeof datum === 'string') return this.name(datum);
    const [head, ...rest] = datum;
    const special = typeof head === 'string' && !this.isDefined(head) ? this.special(head, rest) : undefined;
    return special ?? `${this.atom(head)} ${rest.map((each) => this.atom(each)).join(' ') || '()'}`;
  }

  private special(head: string, rest: Items): string | undefined {
    const [first, ...body] = rest;
    const operator = LISP_OPERATORS.get(head);
    if (operator && rest.length > 1) return rest.map((each) => this.operand(each)).join(` ${operator} `);
    if (DELIMITERS.includes(head)) return `${head} (${this.sequence(rest)})`;
    if (TAKES_CONTINUATION.test(head) && body.length > 0)
      return `${head} ${this.binder(first)}. ${this.sequence(body)}`;
    switch (head) {
      case '-':
        return `-${this.atom(first)}`;
      case 'lambda':
      case 'λ':
        return `\\${this.parameters(listOf(first))}. ${this.sequence(body)}`;
      case 'let/cc':
      case 'let/ec':
        return `callcc ${this.binder(first)}. ${this.sequence(body)}`;
      case 'if':
        return `if ${this.term(first)} then ${this.term(body[0])} else ${body[1] ? this.operand(body[1]) : '()'}`;
      case 'when':
      case 'unless':
        return this.term(['if', head === 'when' ? (first ?? []) : ['not', first ?? []], ['begin', ...body]]);
      case 'cond':
        return rest.map((clause) => this.clause(listOf(clause))).join('') + (rest.at(-1)?.[0] === 'else' ? '' : '()');
      case 'begin':
        return this.sequence(rest);
      case 'list':
        return `[${rest.map((each) => this.term(each)).join(', ')}]`;
      case 'quote':
        return quoted(first ?? []);
      case 'let':
      case 'let*':
      case 'letrec':
        return typeof first === 'string' ? this.loop(first, body) : this.bindings(head, listOf(first), body);
      case 'newline':
      case 'void':
        return '()';
      case 'define':
      case 'set!':
        throw new Untranslatable();
      default:
        return UNARY.get(head)?.replace('#', () => this.atom(first));
    }
  }

  private clause([test, ...body]: Items): string {
    return test === 'else'
      ? this.operand(['begin', ...body])
      : `if ${this.term(test)} then ${this.sequence(body)} else `;
  }

  private bindings(keyword: string, written: Items, body: Items): string {
    const bindings = written.map(listOf);
    const names = bindings.map(([name]) => this.binder(name));
    const values = bindings.map(([, value]) => this.term(value));
    // The values of a plain `let` do not see one another.
    if (keyword === 'let' && names.length > 1)
      return `let (${names.join(', ')}) = (${values.join(', ')}) in ${this.sequence(body)}`;
    const opening = keyword === 'letrec' ? 'let rec' : 'let';
    return names.map((name, index) => `${opening} ${name} = ${values[index]} in `).join('') + this.sequence(body);
  }

  private loop(name: string, [written, ...body]: Items): string {
    const bindings = listOf(written).map(listOf);
    const heading = [name, ...bindings.map(([each]) => each ?? [])];
    return this.sequence([
      ['define', heading, ...body],
      [name, ...bindings.map(([, value]) => value ?? [])],
    ]);
  }

  private definition([, heading, ...body]: Items): string {
    if (typeof heading === 'string') return `${this.binder(heading)} = ${this.sequence(body)}`;
    const [name, ...parameters] = listOf(heading);
    return `${this.binder(name)} ${this.parameters(parameters)} = ${this.sequence(body)}`;
  }

  private sequence(items: Items): string {
    if (items.length === 0) throw new Untranslatable();
    const parts = items.map((item, index) => {
      if (item[0] === 'define')
        return `let ${typeof item[1] === 'string' && item[2]?.[0] !== 'lambda' ? '' : 'rec '}${this.definition(listOf(item))} in `;
      return index === items.length - 1 ? this.term(item) : `${this.operand(item)}; `;
    });
    return parts.join('');
  }

  private parameters(names: Items): string {
    return names.map((name) => this.binder(name)).join(' ') || '()';
  }

  private binder(datum: Datum | undefined): string {
    if (typeof datum !== 'string') throw new Untranslatable();
    const name = datum.replace(/[-/>]+(\w)/g, (_, letter: string) => letter.toUpperCase()).replace(/[?!*]/g, "'");
    return RESERVED_WORDS.has(name) ? `${name}'` : name;
  }

  private name(written: string): string {
    if (/^(?:"|-?\d|true$|false$)/.test(written)) return written;
    if (this.isDefined(written)) return this.binder(written);
    const operator = LISP_OPERATORS.get(written);
    return operator
      ? `\\a b. a ${operator} b`
      : (NAMES.get(written) ?? FOREIGN_NAMES.get(written) ?? this.binder(written));
  }

  private atom(datum: Datum | undefined): string {
    const text = this.term(datum);
    const isWhole = datum?.[0] === 'list' || datum?.[0] === 'quote' || /^(?:[^\s\\-]+|"(?:\\.|[^"\\])*")$/.test(text);
    return isWhole ? text : `(${text})`;
  }

  /** An application needs no parentheses beside an operator. */
  private operand(datum: Datum): string {
    const text = this.term(datum);
    const outside = text.replace(/\([^()]*\)/g, 'x').replace(/\([^()]*\)/g, 'x');
    return /^(?!let |if )(?:[\w' ]*|"[^"]*"|\[\])$/.test(outside) ? text : `(${text})`;
  }
}

/** A symbol becomes a string. */
function quoted(datum: Datum): string {
  if (typeof datum !== 'string') return `[${datum.map(quoted).join(', ')}]`;
  return /^(?:"|-?\d)/.test(datum)
    ? datum
    : datum.startsWith('#')
      ? (NAMES.get(datum) ?? datum)
      : JSON.stringify(datum);
}
