/** Finds the frames that a wrong step has too many or too few of, in a continuation or around it. */
import { chainItems } from '../algorithms/recursion';
import { replug } from '../semantics/reduction/redexes';
import type { Path } from '../semantics/reduction/redexes';
import { HOLE } from '../terms/build';
import { sizeOf } from '../terms/term-properties';
import type { Lambda, Node, Term } from '../terms/terms';
import { boundIn, isCommand, withChild } from '../terms/tree';
import { isContinuation } from '../trace/machine/context-changes';
import { plainTerm } from '../trace/plain-terms';
import { partsOf } from './misplaced';
import type { Theory } from './theory';

export interface WrongFrames {
  /** Whether the written term lacks them, or has them and should not. */
  readonly lacking: boolean;
  /** Outermost first, each with a hole. */
  readonly frames: readonly Term[];
}

/** So many ways to leave out frames are tried, of up to so many nodes each. */
const OMISSIONS = { most: 3000, deepest: 6 };

/** Compares the continuation that the `right` step makes with the function that was written for it. */
export function wrongContinuation(
  theory: Theory,
  { from, right, written }: Readonly<Record<'from' | 'right' | 'written', Term>>,
): (WrongFrames & { readonly continuation: Term }) | undefined {
  const { sameness } = theory;
  const [old, due] = [lambdasIn(from), lambdasIn(right)];
  const isAmong = (lambdas: readonly Lambda[], one: Lambda): boolean =>
    lambdas.some((each) => sameness.same(each, one));
  const made = due.find((each) => isContinuation(each) && !isAmong(old, each));
  const attempts = lambdasIn(written).filter((each) => !isAmong(due, each));
  if (!made) return undefined;
  const continuation = folded(theory, made);
  const wanted = framesOf(continuation);
  for (const attempt of attempts.sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const given = framesOf(attempt);
    if (!wanted || !given) continue;
    const [missing, extra] = [without(theory, wanted, given), without(theory, given, wanted)];
    if (missing.length > 0 !== extra.length > 0)
      return { continuation, lacking: missing.length > 0, frames: [...missing, ...extra] };
  }
  return undefined;
}

/** The frames by which alone the two terms differ, at one place. */
export function wrongSurroundings(theory: Theory, right: Term, written: Term): WrongFrames | undefined {
  const { sameness } = theory;
  for (const [rest, frames] of omissions(folded(theory, right)))
    if (sameness.same(rest, written)) return { lacking: true, frames };
  for (const [rest, frames] of omissions(written)) if (sameness.same(right, rest)) return { lacking: false, frames };
  return undefined;
}

function lambdasIn(term: Term): Lambda[] {
  return [...partsOf(term)].flatMap(({ node }) => (node.kind === 'lambda' ? node : []));
}

/** In the notation of a trace, so that a delimiter is one frame and has its macro's name. */
function folded({ evaluation }: Theory, term: Term): Term {
  const { printer } = evaluation;
  const simplify = (node: Node): Node => plainTerm(node, evaluation);
  return printer.present(term, { folded: true, hoisted: false, characters: printer.stepCharacters, simplify });
}

/** Those between a λ and the one use of its parameter. */
function framesOf(term: Term): Term[] | undefined {
  if (term.kind !== 'lambda' || term.parameter.kind !== 'bind') return undefined;
  const { name } = term.parameter;
  const hidesName = (path: Path): boolean =>
    chainItems(path).some(({ parent, index }) => boundIn(parent, index).includes(name));
  const [use, ...others] = [...partsOf(term.body)].filter(
    ({ node, path }) => node.kind === 'variable' && node.name === name && !hidesName(path),
  );
  return use && others.length === 0 ? framesAlong(chainItems(use.path)) : undefined;
}

/** A command is part of the frame of the `mu` around it. */
function framesAlong(innermostFirst: readonly NonNullable<Path>['head'][]): Term[] {
  const frames: Term[] = [];
  let inside: Node = HOLE;
  for (const { parent, index } of innermostFirst) {
    inside = withChild(parent, index, inside);
    if (isCommand(inside)) continue;
    frames.unshift(inside);
    inside = HOLE;
  }
  return frames;
}

function without({ sameness }: Theory, frames: readonly Term[], others: readonly Term[]): Term[] {
  const unmatched = [...others];
  return frames.filter((frame) => {
    const index = unmatched.findIndex((other) => sameness.same(frame, other));
    return index < 0 || unmatched.splice(index, 1).length === 0;
  });
}

/** The term with some frames in a row left out, and those frames. */
function* omissions(root: Term): Generator<[rest: Term, frames: Term[]]> {
  let tried = 0;
  for (const { node, path } of partsOf(root)) {
    if (isCommand(node)) continue;
    const left: NonNullable<Path>['head'][] = [];
    for (let link = path; link && left.length < OMISSIONS.deepest; link = link.tail) {
      left.push(link.head);
      if (isCommand(link.head.parent)) continue;
      if (++tried > OMISSIONS.most) return;
      yield [replug(link.tail, node) as Term, framesAlong(left)];
    }
  }
}
