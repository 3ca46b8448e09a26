/** Data by name, whose fields are thunks, and the by-value definitions that look inside it. */
import { apply, bind, construct, lambda, literal, variable, WILDCARD } from '../../terms/build';
import { CONS, constructorKey, NIL, tupleOf } from '../../terms/terms';
import type { Arm, Constructor, Operator, Pattern, Term } from '../../terms/terms';
import { delay, force } from './thunks';

export type LazyHelper = 'forceAll' | 'equalByName' | 'appendByName' | 'delayList';

const [a, b] = [variable('a'), variable('b')];

export class LazyData {
  private readonly tags: readonly Constructor[];

  constructor(
    /** Those that the terms by name can build or match. */
    tags: readonly Constructor[],
    /** Stands for `::`, whose tail cannot be a thunk. */
    private readonly cell: Constructor,
    private readonly helper: (name: LazyHelper) => Term,
  ) {
    this.tags = [...new Map(tags.filter(({ arity }) => arity > 0).map((tag) => [constructorKey(tag), tag])).values()];
  }

  tag(tag: Constructor): Constructor {
    return tag.name === CONS.name ? this.cell : tag;
  }

  /** Ordinary data, with every field evaluated. Where no constructor has fields, all data is that already. */
  inFull(term: Term): Term {
    return this.tags.length > 0 ? apply(this.helper('forceAll'), term) : term;
  }

  equal(left: Term, right: Term): Term {
    return this.tags.length > 0 ? apply(this.helper('equalByName'), left, right) : binary('==', left, right);
  }

  append(left: Term, right: Term): Term {
    const hasLists = this.tags.some(({ name }) => name === CONS.name);
    return hasLists ? apply(this.helper('appendByName'), left, delay(right)) : binary('++', left, right);
  }

  /** The lazy form of an ordinary list of constants. */
  fromList(term: Term): Term {
    return apply(this.helper('delayList'), term);
  }

  body(name: LazyHelper): Term {
    const [x, rest] = [variable('x'), variable('rest')];
    const cell = (head: Term, tail: Term): Term => construct(this.cell, [head, tail]);
    switch (name) {
      case 'forceAll': {
        const arms = this.tags.map((tag) => {
          const fields = fieldNames('x', tag);
          const forced = fields.map((field) => this.inFull(force(variable(field))));
          return { pattern: shape(this.tag(tag), fields), body: construct(tag, forced) };
        });
        return lambda('a', select(a, [...arms, { pattern: WILDCARD, body: a }]));
      }
      case 'equalByName': {
        const arms = this.tags.map((tag): Arm => {
          const sides = ['x', 'y'].map((stem) => shape(this.tag(tag), fieldNames(stem, tag)));
          const tests = fieldNames('', tag).map((n) => this.equal(force(variable(`x${n}`)), force(variable(`y${n}`))));
          return {
            pattern: { kind: 'fields', tag: tupleOf(2), fields: sides },
            body: tests.reduceRight((later, test) => binary('&&', test, later)),
          };
        });
        const otherwise = { pattern: WILDCARD, body: binary('==', a, b) };
        return lambda('a', lambda('b', select(construct(tupleOf(2), [a, b]), [...arms, otherwise])));
      }
      case 'appendByName': {
        const [isCell, isNil] = [shape(this.cell, ['x', 'rest']), shape(NIL, [])];
        const onlyList = select(force(b), [
          { pattern: isCell, body: cell(x, rest) },
          { pattern: isNil, body: construct(NIL, []) },
        ]);
        const arms = [
          { pattern: isCell, body: cell(x, delay(this.append(force(rest), force(b)))) },
          { pattern: isNil, body: onlyList },
          { pattern: WILDCARD, body: binary('++', a, force(b)) },
        ];
        return lambda('a', lambda('b', select(a, arms)));
      }
      case 'delayList': {
        const each = { pattern: shape(CONS, ['x', 'rest']), body: cell(delay(x), delay(this.fromList(rest))) };
        return lambda('a', select(a, [each, { pattern: WILDCARD, body: a }]));
      }
    }
  }
}

export function negation(condition: Term): Term {
  return { kind: 'if', condition, consequent: literal(false), alternative: literal(true) };
}

export function select(subject: Term, arms: readonly Arm[]): Term {
  return { kind: 'case', subject, arms };
}

export function shape(tag: Constructor, names: readonly string[]): Pattern {
  return { kind: 'fields', tag, fields: names.map(bind) };
}

function binary(operator: Operator, left: Term, right: Term): Term {
  return { kind: 'binary', operator, left, right };
}

function fieldNames(stem: string, { arity }: Constructor): string[] {
  return Array.from({ length: arity }, (_, index) => `${stem}${index + 1}`);
}
