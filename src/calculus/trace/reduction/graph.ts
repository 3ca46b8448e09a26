import { components } from '../../algorithms/components';
import { present } from '../../algorithms/recursion';
import { checkExpansionSize } from '../../macros/size';
import { count, LimitReached } from '../../program/budget';
import type { Budget } from '../../program/budget';
import { capabilitiesOf } from '../../program/capabilities';
import type { Program } from '../../program/program';
import type { Printed } from '../../program/results';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import { asFailure, failedOutcome } from '../../runtime/ending';
import { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import { byName } from '../../semantics/reduction/by-name';
import { byValue } from '../../semantics/reduction/by-value';
import { Redexes, replug } from '../../semantics/reduction/redexes';
import type { Rules } from '../../semantics/reduction/site';
import { sizeOf } from '../../terms/term-properties';
import type { Term } from '../../terms/terms';
import { printStep } from '../step-printing';
import { canonicalText } from '../../terms/canonical';
import type { Labels } from '../../terms/canonical';
import type { GraphEdge, GraphOptions, ReductionGraph } from './graph-data';
import { Merging } from './graph-merging';
import { UnseenSteps } from './unseen';

/** The standard path is followed this far first, so that a small graph still shows where it leads. */
const STANDARD_HEAD_START = 40;
const LARGEST_TERM = 5000;

interface Found {
  term: Term;
  readonly effects: Effects;
  /** Made at once, so that printing counts against the time too. */
  printed: Printed;
  /** Of the term as it is shown. */
  size: number;
  /** Once explored. The first is the standard one; one that was left out has no `to`. */
  reducts?: { readonly rule: string; readonly to: number | undefined }[];
}

/** Every way to reduce a statement's term, breadth first. Terms that are equal up to bound names are one node. */
export function reductionGraph(program: Program, options: GraphOptions, budget: Budget): ReductionGraph {
  const evaluation = new Evaluation(program, budget, options.notation);
  const found: Found[] = [];
  let failure: ReductionGraph['failure'];
  try {
    checkExpansionSize(evaluation.declarations);
    explore(new Redexes(rulesFor(program), evaluation), options, found);
  } catch (error) {
    failure = failedOutcome(asFailure(error));
  }

  const standard = new Set<number>(found.length > 0 ? [0] : []);
  for (const index of standard) standard.add(found[index]?.reducts?.[0]?.to ?? index);
  const nodes = found.map(({ printed, reducts }, index) => ({
    term: printed,
    normal: reducts?.length === 0,
    standard: standard.has(index),
    unfinished: reducts?.some(({ to }) => to === undefined) ?? true,
  }));
  return { nodes, edges: edgesOf(found, standard), failure };
}

function rulesFor(program: Program): Rules {
  const { graph } = capabilitiesOf(program);
  if (graph) return graph === 'name' ? byName : byValue;
  throw new Stuck('this kind of statement has no reduction graph', undefined);
}

function explore(redexes: Redexes, { nodes, width, merge }: GraphOptions, found: Found[]): void {
  const { evaluation } = redexes;
  const numbers = new Map<string, number>();
  const labels: Labels = new Map();
  const unseen = new UnseenSteps(redexes);
  const merging = merge ? new Merging(evaluation, unseen) : undefined;
  const print = (term: Term): Printed => printStep(term, { folded: true, hoisted: false }, width, evaluation);
  const numberOf = (reduct: Term, effects: Effects): number | undefined => {
    const seen = unseen.take(reduct);
    const term = merging?.unfolded(seen) ?? seen;
    if (sizeOf(term) > LARGEST_TERM)
      throw new LimitReached('size', `a term grew beyond ${count(LARGEST_TERM, 'node')}`);
    evaluation.work(sizeOf(term));
    const key = canonicalText(term, labels);
    const number = numbers.get(key);
    if (number === undefined && found.length >= nodes) return undefined;
    const shown = merging?.folded(term) ?? term;
    const size = sizeOf(shown);
    if (number === undefined) numbers.set(key, found.push({ term, effects, printed: print(shown), size }) - 1);
    else {
      // A merged node takes the shortest form that reaches it. The statement's term and a normal form keep theirs.
      const known = present(found[number]);
      const settled = number === 0 || known.reducts?.length === 0;
      if (size < known.size && !settled) Object.assign(known, { term, printed: print(shown), size });
    }
    return numbers.get(key);
  };

  numberOf(evaluation.macros.expandAll(evaluation.program.term), NO_EFFECTS);
  for (let index = 0; index < Math.min(found.length, STANDARD_HEAD_START); index++) {
    const { term, effects } = present(found[index]);
    const redex = redexes.first(term, effects);
    if (redex) numberOf(replug(redex.path, redex.term) as Term, redex.effects ?? effects);
  }
  for (const node of found) {
    const reducts: NonNullable<Found['reducts']> = [];
    for (const { rule, path, term, effects = node.effects } of redexes.all(node.term, node.effects)) {
      reducts.push({ rule, to: numberOf(replug(path, term) as Term, effects) });
    }
    node.reducts = reducts;
    // With a name in it, a normal form would not be the answer of `reduce`.
    if (merging && reducts.length === 0) node.printed = print(node.term);
  }
}

function edgesOf(found: readonly Found[], standard: ReadonlySet<number>): GraphEdge[] {
  const successors = (index: number): number[] => found[index]?.reducts?.flatMap(({ to }) => to ?? []) ?? [];
  const componentOf = new Map(
    components(found.keys(), successors).flatMap((members, number) => members.map((index) => [index, number])),
  );
  return found.flatMap(({ reducts = [] }, from) =>
    reducts.flatMap(({ rule, to }, index) =>
      to === undefined || reducts.findIndex((other) => other.to === to && other.rule === rule) < index
        ? []
        : {
            from,
            to,
            rule,
            standard: index === 0 && standard.has(from),
            cyclic: componentOf.get(to) === componentOf.get(from),
          },
    ),
  );
}
