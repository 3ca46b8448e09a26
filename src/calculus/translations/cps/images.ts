/** CPS images as text. */
import { checkExpansionSize } from '../../macros/size';
import { constructorClash, dataStatements, StatementPrinter } from '../../printing/statements';
import type { Budget } from '../../program/budget';
import { capabilitiesOf } from '../../program/capabilities';
import type { Program, WholeFile } from '../../program/program';
import type { Notation } from '../../program/results';
import { Evaluation } from '../../runtime/evaluation';
import { UNIT } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import type { Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { ImageSyntax } from './image-syntax';
import { Translation } from './translation';
import type { Pass } from './translation';

const FILE_WIDTH = 110;

/** After the second pass, a `calculus lambda` file whose `eval` statements have the same answers. */
export function cpsOfFile(
  file: WholeFile,
  { pass, notation }: { pass: Pass; notation: Notation },
  budget: Budget,
): { text: string } | { refusal: string } {
  const { calculus, declarations, statements } = file;
  for (const program of statements) checkExpansionSize(new Evaluation(program, budget, notation).declarations);
  const evaluation = new Evaluation(
    { verb: 'eval', by: 'value', calculus, declarations, term: UNIT },
    budget,
    notation,
  );
  checkExpansionSize(evaluation.declarations);

  const evaluated = statements.filter((program) => capabilitiesOf(program).cps === 'program');
  const translation = new Translation(
    evaluation,
    pass,
    evaluated.flatMap((each) => [each.term, comparable(each) ?? UNIT]),
  );
  const printer = new StatementPrinter(new ImageSyntax(notation, calculus), FILE_WIDTH);
  const terms: Term[] = [];
  const image = (term: Term): Term => terms[terms.push(translation.program(term)) - 1] as Term;
  const queries = statements.map((program) => {
    const { verb, by, term, expected } = program;
    if (!evaluated.includes(program))
      return `// Left out: ${verb}${by === 'value' ? '' : ` by ${by}`}, which is not evaluation by value.`;
    const wanted = comparable(program);
    return printer.query(
      'eval',
      image(term),
      wanted ? image(wanted) : expected?.kind === 'stuck' ? 'stuck' : undefined,
    );
  });

  const definitions = [...translation.definitions.values()];
  terms.push(...definitions.map(({ body }) => body));
  const clash = constructorClash(terms.flatMap(tagsIn));
  if (clash) return clash;
  const printed = (library: boolean): string[] =>
    definitions.filter((each) => each.library === library).map((each) => printer.definition(each));
  const sections = [
    [pass === 2 ? 'calculus lambda' : '// The λ-calculus with dynamic variables. This is for reading: it is not lmu.'],
    dataStatements(terms),
    printed(false),
    queries,
    printed(true).map((text, index) => (index === 0 ? `// From the library.\n${text}` : text)),
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return { text: `${paragraphs.join('\n\n')}\n` };
}

/** The expected answer, unless it holds a function: equal functions need not have the same image. */
function comparable({ expected }: Program): Term | undefined {
  return expected?.kind === 'term' && ![...descendants(expected.term)].some(({ kind }) => kind === 'lambda')
    ? expected.term
    : undefined;
}

/** Both images of one statement, each with those of the user's definitions that it reaches. */
export function cpsOfStatement(
  program: Program,
  { notation, width }: { notation: Notation; width: number },
  budget: Budget,
): { first: string; second: string } | { refusal: string } {
  const { cps } = capabilitiesOf(program);
  if (!cps) return { refusal: `the CPS transform is for call-by-value, not by ${program.by}` };
  const evaluation = new Evaluation(program, budget, notation);
  checkExpansionSize(evaluation.declarations);
  const printer = new StatementPrinter(new ImageSyntax(notation, program.calculus), width);
  const text = (pass: Pass): string => {
    const open = cps === 'term';
    const translation = new Translation(evaluation, pass, [program.term], open);
    const [image = UNIT] = open ? translation.computations([program.term]) : [translation.program(program.term)];
    const own = [...translation.definitions.values()].filter(({ library }) => !library);
    return [printer.query(open ? 'reduce' : 'eval', image), ...own.map((each) => printer.definition(each))].join('\n');
  };
  return { first: text(1), second: text(2) };
}
