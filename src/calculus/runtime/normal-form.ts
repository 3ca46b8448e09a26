/** What lets a reader know an answer again: whether it is a Church numeral, and a key to compare it with definitions. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { NormalForm } from '../program/results';
import { canonicalText } from '../terms/canonical';
import type { Labels } from '../terms/canonical';
import { isRefutable } from '../terms/patterns';
import { isPlainData } from '../terms/term-properties';
import type { Lambda, Node, Term } from '../terms/terms';
import { mapChildren } from '../terms/tree';
import type { Evaluation } from './evaluation';

/** In nodes. A larger answer is compared with no definition, though it may still be a numeral. */
const LARGEST_KEY = 2000;

/** Nothing for data, which reads well as it is. */
export function normalFormOf(answer: Term, evaluation: Evaluation): NormalForm | undefined {
  if (isPlainData(answer)) return undefined;
  const term = withoutAbbreviations(answer, evaluation);
  const numeral = numeralOf(term ?? answer);
  return term || numeral !== undefined ? { key: term && keyOf(term), numeral } : undefined;
}

/** Unfolds macros, and the definitions that are not recursive. Nothing if the term grows too large. */
function withoutAbbreviations(root: Term, { declarations, macros }: Evaluation): Term | undefined {
  let room = LARGEST_KEY;
  function* visit(node: Node): Recursion<Node> {
    if (--room < 0) return node;
    if (node.kind === 'macro') return yield visit(macros.expand(node));
    const unfolds = node.kind === 'global' && !declarations.isRecursive(node);
    return unfolds ? yield visit(declarations.unfold(node)) : yield* mapChildren(node, visit);
  }
  const term = recurse(visit(root)) as Term;
  return room < 0 ? undefined : term;
}

function keyOf(term: Term): string {
  const labels: Labels = new Map();
  const shape = canonicalText(term, labels);
  return JSON.stringify([...labels.keys()].map((label) => `${typeof label} ${String(label)}`)) + shape;
}

/** n, for `\s z. s (… (s z))` with n uses of s. */
function numeralOf(term: Term): number | undefined {
  if (term.kind !== 'lambda' || term.body.kind !== 'lambda') return undefined;
  if (isRefutable(term.parameter) || isRefutable(term.body.parameter)) return undefined;
  const [successor, zero] = [nameOf(term), nameOf(term.body)];
  const is = (part: Term, name: string | undefined): boolean => part.kind === 'variable' && part.name === name;
  let [rest, uses] = [term.body.body, 0];
  for (; rest.kind === 'apply' && successor !== zero && is(rest.callee, successor); rest = rest.argument) uses++;
  return is(rest, zero) ? uses : undefined;
}

function nameOf({ parameter }: Lambda): string | undefined {
  return parameter.kind === 'bind' ? parameter.name : undefined;
}
