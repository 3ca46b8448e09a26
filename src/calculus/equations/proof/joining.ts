/** Looks for a term that two others both reduce to, having printed the same. Neither needs a normal form. */
import { present } from '../../algorithms/recursion';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { linesOf } from '../../runtime/output';
import { replug } from '../../semantics/reduction/redexes';
import type { Redex, Redexes } from '../../semantics/reduction/redexes';
import { canonicalText } from '../../terms/canonical';
import type { Labels } from '../../terms/canonical';
import { sizeOf } from '../../terms/term-properties';
import type { Node } from '../../terms/terms';
import type { Attempt, Effort } from '../shared/effort';
import { looksFresh, renumbered } from '../shared/fresh-prompts';

export type Pair<T> = readonly [left: T, right: T];

export interface Theory {
  readonly redexes: Redexes;
  /** Whether two terms that take no step are the same. */
  readonly same: (left: Node, right: Node) => boolean;
  /** Whether two normal forms that are not the same settle the matter, so that no other order need be tried. */
  readonly confluent: boolean;
}

/** `apart` has the normal forms, if they settle that there is no common reduct. */
export type Joining = 'joined' | { readonly apart: Pair<Node> };

interface Reduct {
  readonly node: Node;
  readonly effects: Effects;
}

/** In nodes. A larger term is still reduced, but not remembered. */
const LARGEST_REMEMBERED = 1000;
const LARGEST_TERM = 100_000;
/** The standard steps of each side that are remembered, and the terms from which other orders are tried. */
const REMEMBERED_STEPS = 60;
const EXPLORED_TERMS = 150;

export function* join(sides: Pair<Node>, theory: Theory, effort: Effort): Attempt<Joining> {
  const { redexes } = theory;
  const meeting = new Meeting(redexes.evaluation, effort);
  const ends = sides.map((node) => ({ reduct: { node, effects: NO_EFFECTS }, normal: false }));
  if (ends.some(({ reduct }, side) => meeting.meets(reduct, side))) return 'joined';

  for (let steps = 0; ends.some(({ normal }) => !normal); steps++) {
    // A side that goes on for so long may never end, and another order may get past its loop.
    if (steps === REMEMBERED_STEPS && (yield* explore(meeting, redexes, effort))) return 'joined';
    for (const [side, end] of ends.entries()) {
      const redex = end.normal ? undefined : redexes.first(end.reduct.node, end.reduct.effects);
      end.normal = !redex;
      if (!redex) continue;
      end.reduct = contract(end.reduct, redex, effort);
      if (sizeOf(end.reduct.node) > LARGEST_TERM) return undefined;
      if (steps < REMEMBERED_STEPS && meeting.meets(end.reduct, side)) return 'joined';
    }
    yield;
  }

  const [left, right] = [present(ends[0]).reduct, present(ends[1]).reduct];
  if (outputOf(left) === outputOf(right) && theory.same(meeting.plain(left), meeting.plain(right))) return 'joined';
  if (theory.confluent) return { apart: [left.node, right.node] };
  return (yield* explore(meeting, redexes, effort)) ? 'joined' : undefined;
}

/** Takes every redex of the terms seen so far, the smallest term first. */
function* explore(meeting: Meeting, redexes: Redexes, effort: Effort): Attempt<true> {
  for (let next = meeting.smallest(); next; next = meeting.smallest()) {
    const { reduct, side } = next;
    for (const redex of redexes.all(reduct.node, reduct.effects)) {
      if (meeting.meets(contract(reduct, redex, effort), side)) return true;
      yield;
    }
  }
  return undefined;
}

function contract({ effects }: Reduct, redex: Redex, effort: Effort): Reduct {
  effort.step();
  const node = replug(redex.path, redex.term);
  // Substitution counts no work of its own.
  effort.spend(10 + Math.min(sizeOf(redex.node), sizeOf(redex.term)) / 2);
  return { node, effects: redex.effects ?? effects };
}

function outputOf({ effects }: Reduct): string {
  return JSON.stringify(linesOf(effects.output));
}

/** The reducts of each side so far. */
class Meeting {
  private readonly labels: Labels = new Map();
  private readonly sides = new Map<string, number>();
  private readonly unexplored: { readonly reduct: Reduct; readonly side: number }[] = [];
  private explored = 0;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly effort: Effort,
  ) {}

  /** Notes a reduct, and says whether the other side has it too. */
  meets(reduct: Reduct, side: number): boolean {
    if (sizeOf(reduct.node) > LARGEST_REMEMBERED) return false;
    this.effort.spend(2 * sizeOf(reduct.node));
    const key = outputOf(reduct) + canonicalText(this.plain(reduct), this.labels);
    const known = this.sides.get(key);
    if (known !== undefined) return known !== side;
    this.sides.set(key, side);
    this.unexplored.push({ reduct, side });
    return false;
  }

  smallest(): { readonly reduct: Reduct; readonly side: number } | undefined {
    if (this.explored++ >= EXPLORED_TERMS) return undefined;
    return this.unexplored.sort((a, b) => sizeOf(b.reduct.node) - sizeOf(a.reduct.node)).pop();
  }

  /** Without the numbers of the prompts that the reduction made, which are those that the program does not name. */
  plain({ node, effects }: Reduct): Node {
    if (effects.lastPrompt === 0) return node;
    return renumbered(node, (prompt) => {
      const number = Number(prompt.name.slice(2));
      return looksFresh(prompt) && this.evaluation.nextPromptNumber(number - 1) === number;
    });
  }
}
