/** CPS images as text. */
import { checkExpansionSize } from '../../macros/size';
import { constructorClash, dataStatements, StatementPrinter } from '../../printing/statements';
import type { Budget } from '../../program/budget';
import { capabilitiesOf } from '../../program/capabilities';
import { goesByName } from '../../program/program';
import type { Program, WholeFile } from '../../program/program';
import type { Notation } from '../../program/results';
import { Evaluation } from '../../runtime/evaluation';
import { UNIT } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import type { Term } from '../../terms/terms';
import { ImageSyntax } from './image-syntax';
import { freeStatement, leftOut, sidesOf, StatementImages } from './statement-images';
import { Translation } from './translation';
import type { Pass } from './translation';

const FILE_WIDTH = 110;

/** After the second pass, a `calculus lambda` file whose `eval` statements have the same answers. */
export function cpsOfFile(
  file: WholeFile,
  { pass, notation, literal }: { pass: Pass; notation: Notation; literal?: boolean },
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

  const translated = statements.filter((program) => program.verb !== 'typeof' && capabilitiesOf(program).cps);
  const sides = (byName: boolean): Term[] => translated.filter((each) => goesByName(each) === byName).flatMap(sidesOf);
  const open = translated.some((program) => capabilitiesOf(program).cps === 'term');
  const translation = new Translation(evaluation, pass, sides(false), open, false, { literal, byName: sides(true) });
  const printer = new StatementPrinter(new ImageSyntax(notation, calculus), FILE_WIDTH);
  const images = new StatementImages(translation, printer, pass === 2 ? budget : undefined);
  const queries = statements.map((program) => (translated.includes(program) ? images.of(program) : leftOut(program)));
  const { terms } = images;

  const definitions = [...translation.definitions.values()];
  terms.push(...definitions.map(({ body }) => body));
  const clash = constructorClash(terms.flatMap(tagsIn));
  if (clash) return clash;
  const printed = (library: boolean): string[] =>
    definitions.filter((each) => each.library === library).map((each) => printer.definition(each));
  const sections = [
    [pass === 2 ? 'calculus lambda' : '// The λ-calculus with dynamic variables. This is for reading: it is not lmu.'],
    [...dataStatements(terms), ...freeStatement(terms, notation)],
    printed(false),
    queries,
    printed(true).map((text, index) => (index === 0 ? `// From the library.\n${text}` : text)),
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return { text: `${paragraphs.join('\n\n')}\n` };
}

/** Both images of one statement, each with those of the user's definitions that it reaches. */
export function cpsOfStatement(
  program: Program,
  { notation, width, literal }: { notation: Notation; width: number; literal?: boolean },
  budget: Budget,
): { first: string; second: string } | { refusal: string } {
  const { cps } = capabilitiesOf(program);
  if (!cps) return { refusal: 'there is no CPS transform by need; Show Need as Control translates it' };
  const evaluation = new Evaluation(program, budget, notation);
  checkExpansionSize(evaluation.declarations);
  const printer = new StatementPrinter(new ImageSyntax(notation, program.calculus), width);
  const text = (pass: Pass): string => {
    const open = cps === 'term';
    const byName = goesByName(program);
    const terms = open ? sidesOf(program) : [program.term];
    const style = { literal, byName: byName ? terms : [] };
    const translation = new Translation(evaluation, pass, byName ? [] : terms, open, false, style);
    const images = open ? translation.computations(terms, byName) : [translation.program(program.term, byName)];
    const queries = images.map((image) => printer.query(open ? 'reduce' : 'eval', image));
    const own = [...translation.definitions.values()].filter(({ library }) => !library);
    return [queries.join('\n// The other side.\n'), ...own.map((each) => printer.definition(each))].join('\n');
  };
  return { first: text(1), second: text(2) };
}
