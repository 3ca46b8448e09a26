/**
 * Names for the functions that would fill an outline: k₁ for a continuation, and f₁ for a long λ that comes again.
 * They are given in the order of the run, so they are the same in whatever order the steps are printed.
 */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { TRY } from '../../program/sugar';
import type { Evaluation } from '../../runtime/evaluation';
import { canonicalText } from '../../terms/canonical';
import type { Labels } from '../../terms/canonical';
import { substituteVariable } from '../../terms/substitution';
import { isClosed, isPlainData, sizeOf } from '../../terms/term-properties';
import type { Lambda, Node, Recursive, Term } from '../../terms/terms';
import { boundIn, children, descendants, mapChildren } from '../../terms/tree';
import { isContinuation } from '../machine/context-changes';

/** In nodes. */
const LONG = 14;
/** In nodes, for one step. More would not be printed. */
const MOST_SEARCHED = 5000;
/** The keys of one run, in characters. After that no function gets a name, so memory stays bounded. */
const MOST_REMEMBERED = 20_000_000;
/** Beneath one step. */
const MOST_DEFINITIONS = 30;

/** A function, and all those that are equal to it up to bound names. */
interface Entry {
  readonly number: number;
  readonly original: Lambda | Recursive;
  seen?: boolean;
  /** `since` is the step of `source` from which it goes by this name. */
  alias?: { readonly name: string; readonly since: number };
}

export interface Abbreviated {
  readonly term: Term;
  readonly definitions: readonly (readonly [name: string, body: Term])[];
}

export class Abbreviations {
  private readonly byKey = new Map<string, Entry>();
  private readonly byNode = new WeakMap<Node, Entry>();
  private readonly hugeData = new WeakMap<Node, Term>();
  private hugeCount = 0;
  private readonly labels: Labels = new Map();
  private readonly lastNumbers = new Map<string, number>();
  private readonly taken: ReadonlySet<string>;
  private remembered = 0;
  private noticedUpTo = -1;

  constructor(private readonly evaluation: Evaluation) {
    const { declarations } = evaluation;
    const nodes = declarations.terms().flatMap((term) => [...descendants(term, (node) => !isPlainData(node))]);
    const bound = nodes.flatMap((node) => children(node).flatMap((_, index) => boundIn(node, index)));
    this.taken = new Set([...declarations.all().map(({ name }) => name), ...bound]);
  }

  /** Names what is new at this step. The statement itself, at step 0, stays as it was written. */
  notice(term: () => Term, step: number): void {
    if (step <= this.noticedUpTo) return;
    const pending: Node[] = [term()];
    this.noticedUpTo = step;
    let searched = 0;
    for (let node = pending.pop(); node && searched < MOST_SEARCHED; node = pending.pop(), searched++) {
      const entry = this.entryOf(node);
      // A `let rec` function is copied to each of its uses, so it is sure to come again.
      const repeats = entry && step > 0 && (entry.seen ?? node.kind === 'recursive');
      if (entry && (repeats || isContinuation(node))) entry.alias ??= { name: this.nameFor(entry), since: step };
      if (entry) entry.seen = true;
      if (!repeats && !isPlainData(node)) for (const part of nameableParts(node).toReversed()) pending.push(part);
    }
    this.evaluation.work(searched);
  }

  /** With the definitions of its names that are not `introduced` yet, which it adds there. */
  abbreviate(term: Term, step: number, introduced: Set<string>): Abbreviated {
    const wanted = new Map<string, Entry>();
    let room = MOST_SEARCHED;
    const aliasOf = (node: Node): Term | undefined => {
      const entry = this.entryOf(node);
      if (!entry?.alias || entry.alias.since > step) return undefined;
      const { name } = entry.alias;
      if (!introduced.has(name) && !wanted.has(name) && wanted.size >= MOST_DEFINITIONS) return undefined;
      if (!introduced.has(name)) wanted.set(name, entry);
      return { ...standIn(name), marks: node.marks };
    };
    function* inside(node: Node): Recursion<Node> {
      if (isPlainData(node) || --room < 0) return node;
      return yield* mapChildren(node, (child, index) => (isHandler(node, index) ? inside(child) : visit(child)));
    }
    function* visit(node: Node): Recursion<Node> {
      return aliasOf(node) ?? (yield* inside(node));
    }
    const shown = recurse(visit(term)) as Term;
    const definitions: [string, Term][] = [];
    // A map visits what is added during the loop.
    for (const [name, { original }] of wanted) {
      const body =
        original.kind === 'lambda' ? original : substituteVariable(original.body, original.name, standIn(name));
      definitions.push([name, { ...(recurse(inside(body)) as Term), marks: undefined }]);
    }
    for (const name of wanted.keys()) introduced.add(name);
    return { term: shown, definitions };
  }

  private entryOf(node: Node): Entry | undefined {
    if (!this.byNode.has(node) && this.remembered < MOST_REMEMBERED && deservesName(node)) recurse(this.numbered(node));
    return this.byNode.get(node);
  }

  /** The term with a number for each function that has an entry. That keeps the key of the function around it short. */
  private *numbered(node: Node): Recursion<Node> {
    if (node.kind === 'construct' && isClosed(node) && sizeOf(node) > MOST_SEARCHED) return this.byIdentity(node);
    if (isPlainData(node)) return node;
    this.evaluation.work();
    if (this.byNode.has(node)) return standIn(String(this.byNode.get(node)?.number));
    if (!deservesName(node)) return yield* mapChildren(node, (child) => this.numbered(child));
    const shape = yield* mapChildren(node, (child) => this.numbered(child));
    const entry = this.entryWith(canonicalText(shape, this.labels), node);
    this.byNode.set(node, entry);
    return standIn(String(entry.number));
  }

  /** Data may share its parts so much that it cannot be walked. */
  private byIdentity(data: Node): Term {
    const known = this.hugeData.get(data) ?? standIn(`data ${String(this.hugeCount++)}`);
    this.hugeData.set(data, known);
    return known;
  }

  private entryWith(key: string, original: Lambda | Recursive): Entry {
    const entry = this.byKey.get(key) ?? { number: this.byKey.size, original };
    if (!this.byKey.has(key)) this.remembered += key.length;
    this.byKey.set(key, entry);
    return entry;
  }

  private nameFor({ original }: Entry): string {
    const stem = original.kind === 'recursive' ? original.name : isContinuation(original) ? 'k' : 'f';
    let number = (this.lastNumbers.get(stem) ?? 0) + 1;
    while (this.taken.has(stem + subscript(number))) number++;
    this.lastNumbers.set(stem, number);
    return stem + subscript(number);
  }
}

/** A λ that a macro or an operator made is part of its shape, by which it is folded up again. */
function deservesName(node: Node): node is Lambda | Recursive {
  const isFunction = node.kind === 'lambda' || (node.kind === 'recursive' && node.body.kind === 'lambda');
  if (!isFunction || !isClosed(node)) return false;
  return (!node.origin && sizeOf(node) >= LONG) || isContinuation(node);
}

/** The handler of a `try` is a λ that prints as part of the `try`. */
function isHandler(parent: Node, index: number): boolean {
  return parent.kind === 'macro' && parent.id === TRY && index === 2;
}

function nameableParts(node: Node): readonly Node[] {
  return children(node).flatMap((part, index) => (isHandler(node, index) ? children(part) : [part]));
}

function standIn(name: string): Term {
  return { kind: 'placeholder', symbol: 'value', name };
}

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'.charAt(Number(digit)));
}
