/** A state by need as one row of `let`s, in which each recursive value is written once. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Declarations } from '../../program/declarations';
import { letIn, variable } from '../../terms/build';
import { freshName, renameApart, substituteVariable } from '../../terms/substitution';
import { freeNames, isPlainData } from '../../terms/term-properties';
import { isPromptName } from '../../terms/terms';
import type { Let, Node, Recursive, Term } from '../../terms/terms';
import { boundIn, mapChildren, marked } from '../../terms/tree';

type Shared = Let & { readonly pattern: { readonly kind: 'bind' } };

export function flatLets(term: Term, declarations: Declarations): Term {
  return namedOnce(recurse(flattening(term)) as Term, declarations);
}

/** A marked `let` is the redex, and stays where it is. */
function isShared(node: Node): node is Shared {
  return node.kind === 'let' && node.pattern.kind === 'bind' && !isPromptName(node.pattern.name) && !node.marks;
}

/** let x = (let y = t in u) in v is let y = t in let x = u in v */
function* flattening(node: Node): Recursion<Node> {
  if (!isShared(node)) return node;
  if (!isShared(node.value)) return { ...node, body: (yield flattening(node.body)) as Term };
  const isTaken = (name: string): boolean => name === node.pattern.name || freeNames(node.body).has(name);
  const { name } = node.value.pattern;
  const inner = isTaken(name) ? renameApart(node.value, 1, name, isTaken) : node.value;
  return yield flattening({ ...inner, body: { ...node, value: inner.body } });
}

/** Each turn of a recursive value leaves copies of it. They take its definition's name, or that of one `let rec`. */
function namedOnce(root: Term, declarations: Declarations): Term {
  const prints = (term: Term): boolean =>
    declarations.reaches(term, (node) => node.kind === 'builtin' && node.name === 'print');
  // By their bodies, which copies share. No name of the user's starts with a digit.
  const keys = new Map<Term, string>();

  function* copies(node: Node, inner: readonly string[], found: [string, Recursive][]): Recursion<Node> {
    if (isPlainData(node)) return node;
    if (node.kind !== 'recursive' || node.body.kind === 'lambda') {
      const visit = (child: Node, index: number): Recursion<Node> =>
        copies(child, [...inner, ...boundIn(node, index)], found);
      if (node.kind !== 'let' || !declares(node)) return yield* mapChildren(node, visit);
      return { ...node, body: (yield visit(node.body, 1)) as Term };
    }
    const definition = declarations.definitionTiedAs(node);
    if (definition) return marked(definition, ...(node.marks ?? []));
    const free = freeNames(node);
    // Sharing the copies would print less.
    if (inner.some((name) => free.has(name)) || prints(free.size > 0 ? root : node)) return node;
    const key = keys.get(node.body) ?? String(keys.size);
    if (!keys.has(node.body)) found.push([key, { ...node, marks: undefined }]);
    keys.set(node.body, key);
    return { ...variable(key), marks: node.marks };
  }

  function* row(node: Node): Recursion<Node> {
    const found: [string, Recursive][] = [];
    let scope: Term;
    if (isShared(node)) {
      const own = declares(node) && !declarations.definitionTiedAs(node.value as Recursive);
      const value = own ? node.value : ((yield copies(node.value, [], found)) as Term);
      scope = { ...node, value, body: (yield row(node.body)) as Term };
    } else scope = (yield copies(node, [], found)) as Term;
    return found.reduceRight((body, [key, value]) => {
      const name = freshName(value.name, (other) => freeNames(body).has(other));
      const renamed =
        name === value.name
          ? value
          : { ...value, name, body: substituteVariable(value.body, value.name, variable(name)) };
      return letIn(name, renamed, substituteVariable(body, key, variable(name)));
    }, scope);
  }

  return recurse(row(root)) as Term;
}

/** Whether it prints as `let rec`. */
function declares({ pattern, value }: Let): boolean {
  return pattern.kind === 'bind' && value.kind === 'recursive' && value.name === pattern.name;
}
