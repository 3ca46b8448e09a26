/** Writes each recursive value once, in a row of `let`s. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Declarations } from '../../program/declarations';
import { letIn, variable } from '../../terms/build';
import { freshName, renameApart, substituteVariable } from '../../terms/substitution';
import { freeNames, isPlainData } from '../../terms/term-properties';
import type { Let, Node, Recursive, Term } from '../../terms/terms';
import { boundIn, mapChildren, marked } from '../../terms/tree';
import { isShared } from './flat-lets';

/** Each turn of a recursive value leaves copies of it. They take its definition's name, or that of one `let rec`. */
export function namedOnce(root: Term, declarations: Declarations): Term {
  const prints = (term: Term): boolean =>
    declarations.reaches(term, (node) => node.kind === 'builtin' && node.name === 'print');
  // By their bodies, which copies share. No name of the user's starts with a digit.
  const keys = new Map<Term, string>();
  const names = new Set<string>();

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
    names.add(node.name);
    return { ...variable(key), marks: node.marks };
  }

  function* row(node: Node): Recursion<Node> {
    const found: [string, Recursive][] = [];
    let scope: Term;
    if (isShared(node)) {
      const own = declares(node) && !declarations.definitionTiedAs(node.value as Recursive);
      const value = own ? node.value : ((yield copies(node.value, [], found)) as Term);
      const { name } = node.pattern;
      // The first turn has the name of the value itself.
      const apart = !own && names.has(name) ? renameApart(node, 1, name, (other) => names.has(other)) : node;
      scope = { ...apart, value, body: (yield row(apart.body)) as Term };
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
