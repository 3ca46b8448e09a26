/** Replaces what cannot, or should not, be printed by name. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Macros } from '../macros/expansion';
import type { Declarations } from '../program/declarations';
import { ELLIPSIS, letIn, variable } from '../terms/build';
import { alphaEquivalent } from '../terms/equivalence';
import { binderName, freshName, substituteVariable } from '../terms/substitution';
import { freeNames, isClosed, isPlainData, sizeOf } from '../terms/term-properties';
import type { Global, MacroUse, Node, Recursive, Term } from '../terms/terms';
import { children, isCommand, mapChildren, marked } from '../terms/tree';

export interface SpellingOut {
  readonly declarations: Declarations;
  readonly macros: Macros;
  readonly expands: (use: MacroUse) => boolean;
  /** After so many nodes, the rest becomes `…`. */
  readonly nodes: number;
  /** Plain data of up to this size is left whole for the layout to cut, which is cheaper than copying its start. */
  readonly wholeData?: number;
}

/** Expands the chosen macros, and puts its body in place of each definition that the file shadows or does not import. */
export function spellOut(root: Node, { declarations, macros, expands, nodes, wholeData = 0 }: SpellingOut): Node {
  let room = nodes;

  function* visit(node: Node, within: readonly string[]): Recursion<Node> {
    if (isPlainData(node) && room > 0 && sizeOf(node) <= Math.max(room, wholeData)) {
      room -= sizeOf(node);
      return node;
    }
    const hidden = node.kind === 'global' && !declarations.definition(node.id).visible;
    if (--room < 0 && !isCommand(node) && (hidden || children(node).length > 0)) return ELLIPSIS;
    if (node.kind === 'macro' && expands(node)) return yield visit(macros.expand(node), within);
    if (hidden) return yield* inline(node, within);
    return yield* mapChildren(node, (child) => visit(child, within));
  }

  function* inline({ id, name, marks = [] }: Global, within: readonly string[]): Recursion<Node> {
    if (within.includes(id)) return variable(id);
    const body = (yield visit(declarations.definition(id).body, [...within, id])) as Term;
    if (!freeNames(body).has(id)) return marked(body, ...marks);
    const [local, named] = nameVariable(body, id, binderName(name));
    return { kind: 'recursive', name: local, body: named, marks };
  }

  return recurse(visit(root, []));
}

/**
 * Evaluation copies a `let rec` function to each of its uses. This names it once again, around the whole term, which
 * is sound because it is a closed value.
 */
export function hoistRecursives(root: Term): Term {
  const hoisted: { original: Recursive; value: Term; key: string }[] = [];

  function* visit(node: Node, parent?: Node): Recursion<Node> {
    if (isPlainData(node)) return node;
    const inner = mapChildren(node, (child) => visit(child, node));
    if (node.kind !== 'recursive' || node.body.kind !== 'lambda' || !isClosed(node)) return yield* inner;
    const declared = parent?.kind === 'let' && parent.value === node && parent.pattern.kind === 'bind';
    if (declared && parent.pattern.name === node.name) return yield* inner;
    let entry = hoisted.find(({ original }) => original.name === node.name && alphaEquivalent(original, node));
    if (!entry) {
      const value = { ...((yield* inner) as Term), marks: undefined };
      entry = { original: node, value, key: String(hoisted.length) };
      hoisted.push(entry);
    }
    return { ...variable(entry.key), marks: node.marks };
  }

  const body = recurse(visit(root)) as Term;
  return hoisted.reduceRight((scope, { original, value, key }) => {
    const [name, named] = nameVariable(scope, key, original.name);
    return letIn(name, value, named);
  }, body);
}

/** Gives a stand-in variable a real name. */
function nameVariable(term: Term, key: string, hint: string): [string, Term] {
  const name = freshName(hint, (candidate) => freeNames(term).has(candidate));
  return [name, substituteVariable(term, key, variable(name))];
}
