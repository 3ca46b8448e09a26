import { present } from '../../algorithms/recursion';
import { apply, bind, lambda, letIn, UNIT, variable, WILDCARD } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { CONS, NIL } from '../../terms/terms';
import type { Arm, Pattern, Term } from '../../terms/terms';
import type { Names } from '../names';
import type { Combinators } from './combinators';

/** A look at the outermost part of one value. */
interface Test {
  readonly shape: Pattern;
  /** The variable to force for it. The first test's value is at hand. */
  readonly field?: string;
  /** The user's name for the value. */
  readonly alias?: string;
}

/** Non-strict nested patterns, as flat `case`s that force one field at a time. */
export class Matching {
  private readonly value: string;

  constructor(
    private readonly combinators: Combinators,
    private readonly names: Names,
  ) {
    this.value = names.for('value', 'v', 'value');
  }

  /** The subject and the arms' bodies are images already. */
  select(subject: Term, arms: readonly Arm[]): Term {
    let later: Arm[] = [{ pattern: WILDCARD, body: this.combinators.call('noMatch', UNIT) }];
    let rest = this.inspect(later);
    let restIsFlat = true;
    for (const { pattern, body } of arms.toReversed()) {
      const [first, ...nested] = this.testsOf(pattern) as [Test, ...Test[]];
      const otherwise = this.names.for('otherwise', 'otherwise');
      const fail: Arm = { pattern: WILDCARD, body: apply(variable(otherwise), UNIT) };
      const inner = nested.reduceRight(
        (success, test) =>
          this.demand(
            this.combinators.call('var', variable(present(test.field))),
            this.inspect([this.arm(test, success), fail]),
          ),
        body,
      );
      const arm = this.arm(first, inner);
      if (nested.length > 0) {
        // The later arms are named out here, where no variable of this pattern can capture theirs.
        rest = letIn(otherwise, lambda(WILDCARD, rest), this.inspect([arm, fail]));
      } else {
        later = [arm, ...(restIsFlat ? later : [{ pattern: WILDCARD, body: rest }])];
        rest = this.inspect(later);
      }
      restIsFlat = nested.length === 0;
    }
    return this.demand(subject, rest);
  }

  private demand(term: Term, body: Term): Term {
    return this.combinators.call('demand', term, lambda(this.value, body));
  }

  private inspect(arms: readonly Arm[]): Term {
    const [first] = arms;
    return first?.pattern.kind === 'wildcard' ? first.body : { kind: 'case', subject: variable(this.value), arms };
  }

  private arm({ shape, alias }: Test, body: Term): Arm {
    if (alias === undefined) return { pattern: shape, body };
    const value = this.combinators.call('answer', variable(this.value));
    return { pattern: shape, body: this.combinators.call('delay', value, lambda(alias, body)) };
  }

  /** Outside in, and left to right. */
  private testsOf(root: Pattern): Test[] {
    const tests: Test[] = [];
    const pending: { pattern: Pattern; field?: string }[] = [{ pattern: root }];
    let count = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { pattern, field } = next;
      if (pattern.kind === 'bind') {
        const shape = isRefutable(pattern) ? bind(this.names.for('prompt', '^prompt')) : WILDCARD;
        tests.push({ shape, field, alias: pattern.name });
      } else if (pattern.kind === 'fields') {
        const parts = pattern.fields.map((part) => ({
          pattern: part,
          field: isRefutable(part) ? this.names.for(`field ${++count}`, `field${count}`) : undefined,
        }));
        const variables = parts.map((part) => (part.field === undefined ? part.pattern : bind(part.field)));
        const fields: Pattern[] = [{ kind: 'constant', value: pattern.tag.name }, WILDCARD, listPattern(variables)];
        tests.push({ shape: { kind: 'fields', tag: this.combinators.dataTag, fields }, field });
        pending.push(...parts.filter((part) => part.field !== undefined).reverse());
      } else tests.push({ shape: pattern, field });
    }
    return tests;
  }
}

function listPattern(items: readonly Pattern[]): Pattern {
  return items.reduceRight<Pattern>((rest, item) => ({ kind: 'fields', tag: CONS, fields: [item, rest] }), {
    kind: 'fields',
    tag: NIL,
    fields: [],
  });
}
