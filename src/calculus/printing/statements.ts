/** Whole statements, for the commands that print a translated file. */
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Definition, Macro } from '../program/program';
import { tagsIn } from '../terms/constructors-used';
import { freshName } from '../terms/substitution';
import type { Constructor, Term } from '../terms/terms';
import { group, indent, LINE, render } from './layout';
import type { Doc } from './layout';
import { unshadowGlobals } from './shadowing';
import type { Syntax } from './syntax';
import { nameDoc } from './words';

export class StatementPrinter {
  constructor(
    private readonly syntax: Syntax,
    private readonly width: number,
  ) {}

  definition({ name, body }: Pick<Definition, 'name' | 'body'>): string {
    const shown = unshadowGlobals(body) as Term;
    return this.text([
      'def ',
      this.syntax.equation(name, shown.kind === 'lambda' ? { ...shown, explicit: false } : shown),
    ]);
  }

  macro({ name, parameters, body }: Macro): string {
    const head = [name, ...parameters].map((each) => [' ', nameDoc(each, this.syntax.notation)]);
    return this.text(group('macro', head, ' =', indent(LINE, this.syntax.node(unshadowGlobals(body)))));
  }

  /** `start` is such as `eval`, and `expected` such as `stuck`. */
  query(start: string, term: Term, expected?: Term | string): string {
    const doc = (each: Term | string): Doc =>
      typeof each === 'string' ? each : this.syntax.node(unshadowGlobals(each));
    return this.text(
      group(start, indent(LINE, doc(term), expected === undefined ? '' : [LINE, '==> ', doc(expected)])),
    );
  }

  /** `start t === u === …` */
  equation(start: string, term: Term, others: readonly Term[]): string {
    const doc = (each: Term): Doc => this.syntax.node(unshadowGlobals(each));
    return this.text(
      group(
        start,
        indent(
          LINE,
          doc(term),
          others.map((each) => [LINE, '=== ', doc(each)]),
        ),
      ),
    );
  }

  private text(doc: Doc): string {
    const { text, cut } = render(doc, this.width, SIZE_LIMITS.traceCharacters);
    if (cut)
      throw new LimitReached('size', `the translation grew beyond ${count(SIZE_LIMITS.traceCharacters, 'character')}`);
    return text;
  }
}

/** Why no one file can hold terms with these constructors, if that is so. */
export function constructorClash(tags: readonly Constructor[]): { refusal: string } | undefined {
  const arities = new Map(tags.map(({ name, arity }) => [name, arity]));
  const clash = tags.find(({ name, arity, type }) => type && arities.get(name) !== arity);
  return clash && { refusal: `two constructors are named ${clash.name}, and one file cannot declare both` };
}

/** A `data` statement for each type that the terms use. Two types may share a constructor, which is declared once. */
export function dataStatements(terms: readonly Term[]): string[] {
  const [types, declared] = [new Set<string>(), new Set<string>()];
  const tags = terms.flatMap(tagsIn);
  const arities = new Map(tags.map(({ name, arity }) => [name, arity]));
  return tags.flatMap(({ type }) => {
    const variants =
      type?.variants.filter(({ name, arity }) => !declared.has(name) && (arities.get(name) ?? arity) === arity) ?? [];
    if (!type || variants.length === 0) return [];
    const typeName = freshName(type.name, (name) => types.has(name));
    types.add(typeName);
    for (const { name } of variants) declared.add(name);
    const fields = (arity: number): string[] => Array.from({ length: arity }, (_, index) => `field${index + 1}`);
    return `data ${typeName} = ${variants.map(({ name, arity }) => [name, ...fields(arity)].join(' ')).join(' | ')}`;
  });
}
