/** Patterns by name, as flat `case`s that force one field at a time. */
import { present } from '../../algorithms/recursion';
import { apply, construct, lambda, letIn, variable, WILDCARD } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { freeNames } from '../../terms/term-properties';
import type { Arm, Constructor, Pattern, Term } from '../../terms/terms';
import type { Names } from '../names';
import { select, shape } from './lazy-data';
import type { LazyData } from './lazy-data';
import { delay, force } from './thunks';

/** A part of the subject, as far as the tests so far have looked at it. */
interface Part {
  readonly pattern: Pattern;
  /** The variable for its thunk. The subject has none. */
  readonly thunk?: string;
  /** The variable for its value, once it is forced. */
  value?: string;
  opened?: { readonly tag: Constructor; readonly fields: readonly Part[] };
}

export class LazyMatching {
  constructor(
    private readonly data: LazyData,
    private readonly names: Names,
  ) {}

  /** The subject and the arms' bodies go by value already. */
  select(subject: Term, arms: readonly Arm[]): Term {
    const value = this.names.for('subject', 'subject');
    let later: readonly Arm[] = [];
    const rest = (): Term => (later[0]?.pattern.kind === 'wildcard' ? later[0].body : select(variable(value), later));
    for (const { pattern, body } of arms.toReversed()) {
      if (pattern.kind === 'fields' && pattern.fields.some(isRefutable)) {
        // The later arms are named out here, where no variable of this pattern can capture theirs.
        const otherwise = later.length > 0 ? this.names.for('otherwise', 'otherwise') : undefined;
        const tests = this.nested({ pattern, value }, body, otherwise);
        later = [{ pattern: WILDCARD, body: otherwise ? letIn(otherwise, lambda(value, rest()), tests) : tests }];
      } else if (pattern.kind === 'bind' && !isRefutable(pattern)) {
        later = [{ pattern: WILDCARD, body: letIn(pattern, delay(variable(value)), body) }];
      } else {
        const flat = pattern.kind === 'fields' ? { ...pattern, tag: this.data.tag(pattern.tag) } : pattern;
        later = [{ pattern: flat, body }, ...later];
      }
    }
    const needsName = later.some(({ body }) => freeNames(body).has(value));
    return needsName ? letIn(value, subject, rest()) : select(subject, later);
  }

  /** Outside in, and left to right. A test that fails hands on what was forced, so its effects do not repeat. */
  private nested(root: Part, success: Term, otherwise: string | undefined): Term {
    const tests: ((inner: Term) => Term)[] = [];
    const pending = [root];
    let count = 0;
    const named = (stem: string): string => this.names.for(`${stem} ${++count}`, `${stem}${count}`);
    for (let part = pending.pop(); part; part = pending.pop()) {
      const { pattern, thunk } = part;
      const value = (part.value ??= named('part'));
      const failure = otherwise ? [{ pattern: WILDCARD, body: apply(variable(otherwise), rebuilt(root)) }] : [];
      let flat = pattern;
      if (pattern.kind === 'fields') {
        const fields = pattern.fields.map((field) => ({
          pattern: field,
          thunk: field.kind === 'bind' && !isRefutable(field) ? field.name : named('field'),
        }));
        part.opened = { tag: this.data.tag(pattern.tag), fields };
        flat = shape(
          part.opened.tag,
          fields.map((field) => field.thunk),
        );
        pending.push(...fields.filter((field) => isRefutable(field.pattern)).reverse());
      }
      tests.push((body) => {
        const test = select(variable(value), [{ pattern: flat, body }, ...failure]);
        return thunk === undefined ? test : letIn(value, force(variable(thunk)), test);
      });
    }
    return tests.reduceRight((inner, test) => test(inner), success);
  }
}

function rebuilt({ value, opened }: Part): Term {
  if (!opened) return variable(present(value));
  const field = (part: Part): Term => (part.value ? delay(rebuilt(part)) : variable(present(part.thunk)));
  return construct(opened.tag, opened.fields.map(field));
}
