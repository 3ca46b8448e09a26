/** Says what is wrong with a `-->` that does not hold. No operator is known by name: a step gives its own. */
import { count } from '../program/budget';
import type { Extent, WrittenStep } from '../program/program';
import type { Correction, Mistake, StepVerdict } from '../program/results';
import type { Term } from '../terms/terms';
import { whyFinished } from './finish';
import { wrongContinuation, wrongSurroundings } from './contexts';
import { misplacedRedex, partsOf, whyNotNext } from './misplaced';
import { capturedName, compare, extentOf, nearest } from './nearest';
import type { Comparison } from './nearest';
import type { Search } from './reach';
import type { Position, Step, Theory } from './theory';
import { edit, framesText, hintOf, quoted, quotedRedex, writing } from './wording';

export interface WrongStep {
  readonly from: Position;
  readonly written: WrittenStep;
  readonly term: Term;
  /** All that would be right. */
  readonly steps: readonly Step[];
}

interface Finding {
  readonly mistake: Mistake;
  readonly message: string;
  /** What the message goes on to say when it may show the right step. */
  readonly more: string;
  /** The right step that this is about, if not the nearest. */
  readonly about?: Comparison;
  readonly at?: Extent;
  readonly correction?: Correction;
}

/** How many terms are looked at to see whether several steps were taken. */
const SEVERAL_STEPS_EFFORT = 1500;
const MOST_COMPARED = 200;

export function explain(theory: Theory, search: Search, wrong: WrongStep): StepVerdict {
  const { written, term } = wrong;
  // Whoever writes no `mu` is not shown the inside of an operator.
  const showsCore = theory.evaluation.program.verb === 'reduce' || [wrong.from.term, term].some(hasControlForm);
  const isShown = (step: Step): boolean => showsCore || step.cursor.level === 'source' || !hasControlForm(step.term);
  const steps = wrong.steps.filter(isShown).slice(0, MOST_COMPARED);
  const visible = steps.filter((step) => !theory.isUnseen(step));
  const comparisons = (visible.length > 0 ? visible : steps).map((step) => compare(theory, step, term));
  const [first] = comparisons;
  const closest = nearest(comparisons);
  const finding =
    capture(theory, comparisons) ??
    captureByRenaming(theory, wrong) ??
    tooEarly(theory, wrong, first) ??
    (first && severalSteps(theory, search, wrong, first)) ??
    wrongContext(theory, wrong, comparisons) ??
    (closest ? different(theory, closest) : noStep(theory, wrong.from.term, written));
  const { mistake, message, more, about = closest, correction } = finding;
  const right = about ? writing(theory, 'Write the right step', written, about.step.term, about.step.rule) : [];
  return {
    verdict: 'fails',
    mistake,
    message,
    at: finding.at ?? extentOf(about?.differences ?? [], written.body),
    help: {
      message: message + more,
      hint: about && hintOf(theory, about.step),
      corrections: correction ? [correction, ...right] : right,
    },
  };
}

function gives(theory: Theory, { step }: Comparison): string {
  return `\`${step.rule}\` gives ${quoted(theory, step.term)}`;
}

function capture(theory: Theory, comparisons: readonly Comparison[]): Finding | undefined {
  for (const about of comparisons) {
    const name = capturedName(about);
    if (name === undefined) continue;
    const message = `the free \`${name}\` was captured by a binder of the same name; rename that binder first`;
    return { mistake: 'captured-variable', message, more: `: ${gives(theory, about)}`, about };
  }
  return undefined;
}

function captureByRenaming({ sameness }: Theory, { from, term, written }: WrongStep): Finding | undefined {
  const differences = [...sameness.differences(from.term, term)];
  const name = capturedName({ differences });
  if (name === undefined) return undefined;
  const message = `\`${name}\` was captured by the binder that was renamed; choose a name that is not in use there`;
  return { mistake: 'captured-variable', message, more: '', at: extentOf(differences, written.body) };
}

function hasControlForm(term: Term): boolean {
  return [...partsOf(term)].some(({ node }) => node.kind === 'mu' || node.kind === 'binder');
}

function tooEarly(theory: Theory, { from, term }: WrongStep, next: Comparison | undefined): Finding | undefined {
  const found = misplacedRedex(theory, from.term, term);
  if (!found) return undefined;
  const evaluates = theory.evaluation.program.verb === 'eval';
  const redex = next && evaluates ? quotedRedex(hintOf(theory, next.step)) : undefined;
  const shared = { more: redex ? `; the next redex is ${redex}` : '', about: evaluates ? next : undefined };
  if (found.unevaluated) {
    const why =
      theory.evaluation.program.by === 'need' ? 'by need a `let` shares it' : 'by value it is evaluated first';
    const message = `the argument ${quoted(theory, found.unevaluated)} is not a value yet: ${why}`;
    return { ...shared, mistake: 'not-a-value', message };
  }
  const message = `${quoted(theory, found.redex)} is not the next redex: ${whyNotNext(found, theory)}`;
  return evaluates ? { ...shared, mistake: 'not-next', message } : undefined;
}

function severalSteps(theory: Theory, search: Search, wrong: WrongStep, about: Comparison): Finding | undefined {
  const { from, written, term } = wrong;
  const reach = search.reach(from, term, SEVERAL_STEPS_EFFORT);
  if (reach.kind !== 'reached') return undefined;
  // The rule was given for one step, and need not be that of them all.
  const rule = written.rule ? [edit({ start: written.body.end, end: written.whole.end }, '')] : [];
  const arrow = theory.evaluation.printer.notation === 'unicode' ? '↠' : '-->*';
  return {
    mistake: 'several-steps',
    message: `this is ${reach.count > 1 ? count(reach.count, 'step') : 'several steps'} at once, and \`-->\` takes one; write \`-->*\` for several`,
    more: `. First, ${gives(theory, about)}`,
    about,
    correction: { title: `Write ${arrow}`, edits: [edit(written.arrow, arrow), ...rule] },
  };
}

function wrongContext(theory: Theory, { from, term }: WrongStep, all: readonly Comparison[]): Finding | undefined {
  const moving = all.filter(({ step }) => step.cursor.point.byControl || step.rule === 'mu');
  const closest = nearest(moving);
  const mistake = 'continuation';
  for (const about of closest ? [closest, ...moving.filter((other) => other !== closest)] : []) {
    const { rule, term: right } = about.step;
    const inside = wrongContinuation(theory, { from: from.term, right, written: term });
    if (inside) {
      const frames = framesText(theory, inside.frames);
      const more = `: ${inside.lacking ? `it lacks ${frames}` : `${frames} should not be there`}. \`${rule}\` captures ${quoted(theory, inside.continuation)}`;
      return { mistake, message: `the continuation has too ${inside.lacking ? 'little' : 'much'} in it`, more, about };
    }
    const around = wrongSurroundings(theory, right, term);
    if (!around) continue;
    const frames = framesText(theory, around.frames);
    const does = !around.lacking
      ? `removes ${frames}`
      : rule === 'mu'
        ? `keeps ${frames}`
        : `leaves ${frames} in place`;
    const message = `too ${around.lacking ? 'little' : 'much'} of the context is left`;
    return { mistake, message, more: `: \`${rule}\` ${does}, and gives ${quoted(theory, right)}`, about };
  }
  return undefined;
}

function different(theory: Theory, closest: Comparison): Finding {
  const evaluates = theory.evaluation.program.verb === 'eval';
  const message = evaluates ? 'this is not the next step' : 'no one redex gives this term';
  return {
    mistake: 'different',
    message,
    more: `${evaluates ? ':' : '; the nearest is that'} ${gives(theory, closest)}`,
  };
}

function noStep(theory: Theory, from: Term, { whole }: WrittenStep): Finding {
  return {
    mistake: 'no-step',
    message: `the term before this takes no step: ${whyFinished(theory, from)}`,
    more: '',
    at: whole,
  };
}
