/** CPS images as text. */
import { checkExpansionSize } from '../../macros/size';
import { constructorClash, dataStatements, StatementPrinter } from '../../printing/statements';
import { Syntax } from '../../printing/syntax';
import type { Budget } from '../../program/budget';
import { capabilitiesOf } from '../../program/capabilities';
import { goesByName } from '../../program/program';
import type { Calculus, Program, WholeFile } from '../../program/program';
import type { Notation } from '../../program/results';
import { Evaluation } from '../../runtime/evaluation';
import { UNIT } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import type { Term } from '../../terms/terms';
import { freeStatement, leftOut, sidesOf, StatementImages } from './statement-images';
import { Translation } from './translation';
import type { Pass } from './translation';

const FILE_WIDTH = 110;

/** The calculus that each pass leaves. */
const TARGETS: Readonly<Record<Pass, Calculus>> = { 1: 'lambda_dynamic', 2: 'lambda' };

/** Dynamic binding goes by value, so no other statement of its calculus has an environment to pass. */
function isLazyAndDynamic({ calculus, by }: Program): boolean {
  return calculus === 'lambda_dynamic' && by !== 'value';
}

/** A file whose `eval` statements have the same answers. */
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

  const translated = statements.filter(
    (program) => program.verb !== 'typeof' && capabilitiesOf(program).cps && !isLazyAndDynamic(program),
  );
  const sides = (byName: boolean): Term[] => translated.filter((each) => goesByName(each) === byName).flatMap(sidesOf);
  const open = translated.some((program) => capabilitiesOf(program).cps === 'term');
  const translation = new Translation(evaluation, pass, sides(false), open, false, { literal, byName: sides(true) });
  const printer = new StatementPrinter(new Syntax(notation, TARGETS[pass]), FILE_WIDTH);
  const images = new StatementImages(translation, printer, budget);
  const queries = statements.map((program) => (translated.includes(program) ? images.of(program) : leftOut(program)));
  const { terms } = images;

  const definitions = [...translation.definitions.values()];
  terms.push(...definitions.map(({ body }) => body));
  const clash = constructorClash(terms.flatMap(tagsIn));
  if (clash) return clash;
  const printed = (library: boolean): string[] =>
    definitions.filter((each) => each.library === library).map((each) => printer.definition(each));
  const sections = [
    [`calculus ${TARGETS[pass]}`],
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
  if (isLazyAndDynamic(program)) return { refusal: `dynamic binding goes by value, not by ${program.by}` };
  if (!cps) return { refusal: 'there is no CPS transform by need; Show Need as Control translates it' };
  const evaluation = new Evaluation(program, budget, notation);
  checkExpansionSize(evaluation.declarations);
  const text = (pass: Pass): string => {
    const printer = new StatementPrinter(new Syntax(notation, TARGETS[pass]), width);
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
