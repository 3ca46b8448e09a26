import { chainItems, present } from '../../algorithms/recursion';
import type { Printed } from '../../program/results';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { Redexes, replug } from '../../semantics/reduction/redexes';
import type { Path, Redex } from '../../semantics/reduction/redexes';
import type { ControlRule, ReductionRule } from '../../semantics/reduction/rule';
import type { Rules } from '../../semantics/reduction/site';
import { apply, ELLIPSIS } from '../../terms/build';
import type { Mark, Node, Term } from '../../terms/terms';
import { childAt, isCommand, marked } from '../../terms/tree';
import { formOfReduction } from '../rule-forms';
import { printStep } from '../step-printing';
import { SHORTENED } from '../shortening';
import { reductionSite } from '../sites/site';
import type { Site } from '../sites/site';
import { startOf } from '../trace-point';
import type { Shortening, SourcePoint, Start } from '../trace-point';
import type { Choice, StepDetail } from '../views';
import { UnseenSteps } from './unseen';

const CONTROL_RULES: ReadonlySet<string> = new Set<ControlRule>([
  'mu',
  'rename',
  'rebind',
  'return',
  'escape',
  'capture',
  'pass',
]);
const MOST_CHOICES = 200;

interface Reducing {
  readonly redexes: Redexes;
  /** Only at `source`. */
  readonly unseen: UnseenSteps | undefined;
  readonly choices: readonly Choice[];
}

/** A point in the trace of a `reduce` statement. */
export class ReductionPoint implements SourcePoint {
  readonly awaitsContinuation = false;
  private readonly term: Term;
  private readonly redex: Redex | undefined;

  private constructor(
    private readonly run: Reducing,
    term: Term,
    readonly effects: Effects,
    readonly tick: number,
    readonly rule: ReductionRule | '',
  ) {
    this.term = run.unseen?.take(term) ?? term;
    const choice = run.choices.find(({ step }) => step === tick);
    this.redex = (choice && this.offered()[choice.redex]) ?? run.redexes.first(this.term, effects);
  }

  static start(
    rules: Rules,
    evaluation: Evaluation,
    folded: boolean,
    choices: readonly Choice[],
    { term, effects }: Start = startOf(evaluation),
  ): ReductionPoint {
    const redexes = new Redexes(rules, evaluation);
    const run = { redexes, unseen: folded ? new UnseenSteps(redexes) : undefined, choices };
    return new ReductionPoint(run, evaluation.macros.expandAll(term), effects, 0, '');
  }

  get byControl(): boolean {
    return (
      CONTROL_RULES.has(this.rule) ||
      (this.rule === 'backtrack' && this.run.redexes.evaluation.program.calculus === 'lambda_dynamic')
    );
  }

  get movesContext(): boolean {
    return this.byControl && this.rule !== 'return';
  }

  get value(): Term | undefined {
    return this.redex ? undefined : this.term;
  }

  next(): ReductionPoint {
    const { path, term, effects = this.effects, rule } = present(this.redex);
    return new ReductionPoint(this.run, replug(path, term) as Term, effects, this.tick + 1, rule);
  }

  site(): Site | undefined {
    return this.redex && reductionSite(this.redex);
  }

  print(width: number, shortening?: Shortening): Printed {
    return this.show(this.markedTerm(shortening !== undefined), width, shortening !== undefined);
  }

  markedTerm(shortened: boolean): Term {
    const { redex } = this;
    if (!redex) return this.term;
    const outward = shortened ? chainItems(redex.path, SHORTENED.long + 1) : [];
    const isCut = ({ parent }: (typeof outward)[number], depth: number): boolean =>
      depth >= SHORTENED.kept && !isCommand(parent) && !parent.origin;
    const last = outward.length > SHORTENED.long ? outward.findIndex(isCut) : -1;
    const focus = marked(redex.node, 'redex');
    if (last < 0) return replug(redex.path, focus) as Term;
    const inner = outward.slice(0, last + 1).reduceRight<Path>((tail, head) => ({ head, tail }), undefined);
    return apply(ELLIPSIS, replug(inner, focus) as Term);
  }

  detail(width: number): StepDetail {
    const { redex } = this;
    if (!redex) return { before: this.print(width) };
    const offered = this.offered();
    // The printer carries any mark through, so a numbered one finds each redex in the text.
    const label = (index: number): Mark => `choice ${index}` as Mark;
    const shown = this.show(
      offered.reduce<Node>((term, { path }, index) => markAt(term, path, label(index)), this.markedTerm(false)),
      width,
    );
    return {
      before: { ...shown, marks: shown.marks.filter(({ role }) => role === 'redex') },
      after: this.show(replug(redex.path, marked(redex.term, 'result')), width),
      redexes: offered.map(({ rule }, index) => {
        const { start = 0, end = 0 } = shown.marks.find(({ role }) => role === label(index)) ?? {};
        return { start, end, rule };
      }),
      rule: redex.rule,
      form: formOfReduction(redex.rule, this.run.redexes.evaluation),
      place: redex.node.place,
    };
  }

  private offered(): Redex[] {
    const offered: Redex[] = [];
    for (const redex of this.run.redexes.all(this.term, this.effects)) if (offered.push(redex) === MOST_CHOICES) break;
    return offered;
  }

  private show(term: Node, width: number, shortened = false): Printed {
    const { unseen, redexes } = this.run;
    return printStep(
      term as Term,
      { folded: unseen !== undefined, hoisted: false, shortened },
      width,
      redexes.evaluation,
    );
  }
}

/** `path` is from a copy of `root` with other marks. */
function markAt(root: Node, path: Path, mark: Mark): Node {
  let node = root;
  let here: Path;
  for (const { index } of chainItems(path).reverse()) {
    here = { head: { parent: node, index }, tail: here };
    node = childAt(node, index);
  }
  return replug(here, marked(node, mark));
}
