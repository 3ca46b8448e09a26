/** The statements of a translated file. */
import { present } from '../../algorithms/recursion';
import { render } from '../../printing/layout';
import type { StatementPrinter } from '../../printing/statements';
import { nameDoc } from '../../printing/words';
import type { Budget } from '../../program/budget';
import { goesByName, writtenTerms } from '../../program/program';
import type { Program } from '../../program/program';
import type { Notation } from '../../program/results';
import { freeNames } from '../../terms/term-properties';
import type { Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { examine } from './open-images';
import type { Translation } from './translation';

export class StatementImages {
  /** The images made so far. */
  readonly terms: Term[] = [];

  constructor(
    private readonly translation: Translation,
    private readonly printer: StatementPrinter,
    /** For reducing the images. */
    private readonly budget: Budget,
  ) {}

  of(program: Program): string {
    return program.verb === 'eval' ? this.evaluation(program) : this.reduction(program);
  }

  private evaluation(program: Program): string {
    const [term, wanted] = sidesOf(program).map((side) => this.translation.program(side, goesByName(program)));
    this.terms.push(present(term), ...(wanted ? [wanted] : []));
    const stuck = program.expected?.kind === 'stuck' ? 'stuck' : undefined;
    return this.printer.query('eval', present(term), wanted ?? stuck);
  }

  private reduction(program: Program): string {
    const { translation, printer, budget } = this;
    const sides = translation.computations(sidesOf(program), goesByName(program));
    const [first, ...others] = sides as [Term, ...Term[]];
    const found = examine(sides, translation.definitions, budget);
    if (typeof found === 'object') {
      this.terms.push(...sides);
      // `===` would refute η, which a context with data can observe. `==>` compares the normal forms.
      if (found.equal === 'name')
        return (others.length > 0 ? others : [undefined])
          .map((other) => printer.query('reduce by name:', first, other))
          .join('\n');
      return program.derivation ? printer.equation('reduce', first, others) : printer.query('reduce', first, others[0]);
    }
    this.terms.push(first);
    const text = printer.query('reduce', first);
    if (found === 'endless') return `This image may have no normal form.\n${text}`.replace(/^/gm, '// ');
    return others.length > 0 ? `// Its equation is left out: the images reach no one normal form.\n${text}` : text;
  }
}

/** The terms of a statement that get an image. An expected function gets none in `eval`, which would compare its text. */
export function sidesOf(program: Program): Term[] {
  const { verb, term, expected } = program;
  if (verb !== 'eval') return writtenTerms(program);
  const isData = expected?.kind === 'term' && ![...descendants(expected.term)].some(({ kind }) => kind === 'lambda');
  return isData ? [term, expected.term] : [term];
}

export function leftOut({ verb, by, calculus }: Program): string {
  if (calculus === 'lambda_dynamic' && verb !== 'typeof')
    return `// Left out: ${verb} by ${by}, since dynamic binding goes by value.`;
  return verb === 'typeof'
    ? '// Left out: typeof, which runs nothing.'
    : `// Left out: ${verb} by ${by}, which \`lmu translate\` turns into control.`;
}

/** A free co-variable is a free variable in an image. */
export function freeStatement(terms: readonly Term[], notation: Notation): string[] {
  const names = [...new Set(terms.flatMap((term) => [...freeNames(term)]))].sort();
  const spelled = names.map((name) => render(nameDoc(name, notation), Infinity, Infinity).text);
  return names.length > 0 ? [`free ${spelled.join(', ')}`] : [];
}
