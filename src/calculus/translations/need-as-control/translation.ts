/** Statements `by need` as the text of call-by-value programs with delimited control. */
import { reservedBuiltins } from '../../builtins/builtins';
import { checkExpansionSize } from '../../macros/size';
import { constructorClash, dataStatements, StatementPrinter } from '../../printing/statements';
import { Syntax } from '../../printing/syntax';
import type { Budget } from '../../program/budget';
import { capabilitiesOf } from '../../program/capabilities';
import type { Calculus, Declaration, Program, WholeFile } from '../../program/program';
import type { Notation } from '../../program/results';
import { NO_EFFECTS } from '../../runtime/effects';
import { Evaluation } from '../../runtime/evaluation';
import { evaluate } from '../../semantics/compiled/evaluate';
import { UNIT } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import { isFunction } from '../../terms/functions';
import { freeNames } from '../../terms/term-properties';
import type { Global, Term } from '../../terms/terms';
import { descendants, isCoKey, nameOfKey } from '../../terms/tree';
import { Names } from '../names';
import { Carried } from './carried';
import { Clauses } from './clauses';
import { Combinators, LIBRARY_NAMES } from './combinators';

interface Options {
  readonly notation: Notation;
  readonly width: number;
}

type Translated = { readonly text: string } | { readonly refusal: string };

/** The only calculus that has the four operators. */
const TARGET: Calculus = 'lambda_mu_hat_0';
/** For finding out whether an expected answer holds a function. */
const EXPECTATION_STEPS = 1_000_000;

const isByNeed = (program: Program): boolean => capabilitiesOf(program).needAsControl;

/** A file that runs on its own, with this one statement. */
export function needAsControl(program: Program, options: Options, budget: Budget): Translated {
  if (!isByNeed(program)) return { refusal: 'only an `eval by need` statement has this translation' };
  return translate({ ...program, statements: [program] }, [], options, budget);
}

/** A file that runs on its own, with the same statements in the same order. */
export function needAsControlOfFile(file: WholeFile, options: Options, budget: Budget): Translated {
  const own = [...file.declarations.values()].filter(({ library, visible }) => visible && !library);
  return translate(file, own, options, budget);
}

function translate(file: WholeFile, kept: readonly Declaration[], options: Options, budget: Budget): Translated {
  const { calculus, declarations, statements } = file;
  const lazy = statements.filter(isByNeed);
  for (const program of lazy) checkExpansionSize(new Evaluation(program, budget, 'ascii').declarations);
  const evaluation = new Evaluation({ verb: 'eval', by: 'need', calculus, declarations, term: UNIT }, budget, 'ascii');
  const sources = [...evaluation.declarations.terms(), ...statements.flatMap(termsOf)];
  const tags = sources.flatMap(tagsIn);
  const clash = constructorClash(tags);
  if (clash) return clash;

  const types = tags.flatMap(({ type }) => (type ? [type, ...type.variants] : []));
  const taken = [...declarations.values(), ...types].map(({ name }) => name);
  const reserved = [...LIBRARY_NAMES, ...reservedBuiltins(sources.flatMap((term) => [...descendants(term)]))];
  const names = new Names(sources, new Set([...reserved, ...taken]));
  const combinators = new Combinators((hint) => names.fresh(hint));
  const keepsCalculus = lazy.length === 0 || calculus === TARGET;
  const carried = new Carried(declarations, names, reserved, keepsCalculus);
  for (const { id } of kept) carried.keep(id);

  const images = new Map<string, { source: Global; image: Global }>();
  const clauses = new Clauses(combinators, names, (source) => {
    const image = images.get(source.id)?.image ?? { ...source, name: names.fresh(`${source.name}ByNeed`) };
    images.set(source.id, { source, image });
    return image;
  });
  const imageOf = (term: Term): Term => clauses.image(evaluation.macros.expandAll(term));

  const printer = new StatementPrinter(new Syntax(options.notation), options.width);
  const queries = statements.map((program) => {
    const { verb, by, term, expected } = program;
    if (by === 'cps' && !keepsCalculus) return `// Left out: reduce by cps, which needs calculus ${calculus}.`;
    const wanted = (): Term | string | undefined =>
      expected?.kind === 'term'
        ? carried.term(expected.term)
        : expected && (expected.kind === 'type' ? JSON.stringify(expected.text) : 'stuck');
    if (!isByNeed(program))
      return printer.query(by === 'value' ? verb : `${verb} by ${by}:`, carried.term(term), wanted());
    const image = combinators.call('run', imageOf(term));
    return expectsFunction(program, budget)
      ? `// Its expected answer is left out: a function's image is another function.\n${printer.query('eval', image)}`
      : printer.query('eval', image, wanted());
  });
  const definitions: string[] = [];
  for (const { source, image } of images.values())
    definitions.push(printer.definition({ name: image.name, body: imageOf(evaluation.declarations.unfold(source)) }));

  const sections = [
    keepsCalculus && calculus !== TARGET ? [`calculus ${calculus}`] : [],
    [...dataStatements(sources), ...freeStatement(statements, declarations)],
    carried.all().map((each) => (each.kind === 'def' ? printer.definition(each) : printer.macro(each))),
    queries,
    definitions,
    ...combinators.sources().map((source) => [source]),
  ];
  return { text: `${sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n` };
}

function termsOf({ term, expected }: Program): Term[] {
  return expected?.kind === 'term' ? [term, expected.term] : [term];
}

function freeStatement(statements: readonly Program[], declarations: WholeFile['declarations']): string[] {
  const keys = new Set([
    ...statements.flatMap(termsOf).flatMap((term) => [...freeNames(term)]),
    ...[...declarations.values()].flatMap((each) =>
      [...freeNames(each.body)].filter((name) => each.kind === 'def' || !each.parameters.includes(name)),
    ),
  ]);
  const items = [...keys].map((key) => (isCoKey(key) ? `[${nameOfKey(key)}]` : key));
  return items.length > 0 ? [`free ${items.join(', ')}`] : [];
}

function expectsFunction(program: Program, budget: Budget): boolean {
  if (program.expected?.kind !== 'term') return false;
  const bounded = { steps: EXPECTATION_STEPS, poll: (): void => budget.poll() };
  const { result } = evaluate(
    program.expected.term,
    NO_EFFECTS,
    new Evaluation({ ...program, by: 'value' }, bounded, 'ascii'),
  );
  return (
    typeof result === 'function' && [...descendants(result(EXPECTATION_STEPS))].some((node) => isFunction(node as Term))
  );
}
