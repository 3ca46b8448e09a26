/** Substitution, of values and of contexts. It never captures, and renames a binder only when it would. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { variable } from './build';
import { freeNames, NO_NAMES } from './term-properties';
import type { Command, Mu, Node, Pattern, Term } from './terms';
import { boundIn, childAt, children, coKey, isCoKey, mentioned, nameOfKey, withChild, withChildren } from './tree';

/** What takes the place of `[α] t` or `[Δ] c`. */
export interface Context {
  readonly kind: 'context';
  readonly free: ReadonlySet<string>;
  /** `inside` is the t or c, and `replaced` the whole command. */
  readonly plug: (inside: Node, replaced: Command) => Command;
}

/** From keys (see `coKey`) to terms for variables, and to contexts for the others. */
export type Substitution = ReadonlyMap<string, Term | Context>;

export function substitute<N extends Node>(node: N, substitution: Substitution): N extends Term ? Term : Command;
export function substitute(node: Node, substitution: Substitution): Node {
  return affects(substitution, node) ? recurse(substituting(node, substitution)) : node;
}

/** t{V/x} */
export function substituteVariable(term: Term, name: string, value: Term): Term {
  return substitute(term, new Map([[name, value]]));
}

/** c{D[t] / [α]t}, and t{M[c] / [Δ]c} */
export function substituteContext<N extends Node>(
  node: N,
  name: string,
  plug: Context['plug'],
  free: ReadonlySet<string> = NO_NAMES,
): N extends Term ? Term : Command {
  return substitute(node, new Map([[coKey(name), { kind: 'context', free, plug }]]));
}

/** The same for a `[Δ] t` that is a term, as it is under dynamic binding. */
export function termContext(plug: (inside: Term) => Term, free: ReadonlySet<string> = NO_NAMES): Context {
  return { kind: 'context', free, plug: (inside) => plug(inside as Term) as Node as Command };
}

/** A name for a binder that stands for this definition. In a pattern a capital would be a constructor. */
export function binderName(definition: string): string {
  const small = definition.toLowerCase();
  if (!/^[\p{Lu}\p{Lt}]/u.test(definition)) return definition;
  // A prime keeps it from being a reserved word, and λ and μ are no letters of a name.
  return /^\p{Ll}/u.test(small) && !/[λμ]/.test(small) ? `${small}'` : 'self';
}

/** The first of `x`, `x'`, `x''`, `x1`, `x2`, … that is not taken. */
export function freshName(hint: string, taken: (name: string) => boolean): string {
  if (!taken(hint)) return hint;
  const stem = hint.replace(/'+$/, '');
  for (let attempt = 1; ; attempt++) {
    const name = attempt <= 2 ? stem + "'".repeat(attempt) : `${stem}${String(attempt - 2)}`;
    if (!taken(name)) return name;
  }
}

/** Gives the binder of `key` in one child a name that `avoid` does not hold, and that captures nothing. */
export function renameApart<N extends Node>(node: N, index: number, key: string, avoid: (key: string) => boolean): N {
  const [name, replacement] = renaming(node, index, key, avoid);
  const child = substitute(childAt(node, index), new Map([[key, replacement]]));
  return withChild(withBinderRenamed(node, index, key, name), index, child) as N;
}

function renaming(node: Node, index: number, key: string, avoid: (key: string) => boolean): [string, Term | Context] {
  const inScope = freeNames(childAt(node, index));
  const siblings = boundIn(node, index);
  const name = freshName(nameOfKey(key), (candidate) => {
    const other = isCoKey(key) ? coKey(candidate) : candidate;
    return avoid(other) || inScope.has(other) || siblings.includes(other);
  });
  return [name, renamedTo(key, name)];
}

/** What to substitute for `key` so that its uses say `name`. */
export function renamedTo(key: string, name: string): Term | Context {
  if (!isCoKey(key)) return variable(name);
  const plug: Context['plug'] = (inside, replaced) =>
    withChild(
      replaced.kind === 'send' ? { ...replaced, target: { kind: 'static', name } } : { ...replaced, segment: name },
      0,
      inside,
    );
  return { kind: 'context', free: new Set([coKey(name)]), plug };
}

function affects(substitution: Substitution, node: Node): boolean {
  const free = freeNames(node);
  if (free.size > 0) for (const key of substitution.keys()) if (free.has(key)) return true;
  return false;
}

function* substituting(original: Node, substitution: Substitution): Recursion<Node> {
  const key = mentioned(original);
  const replacement = key === undefined ? undefined : substitution.get(key);
  if (replacement && replacement.kind !== 'context') return replacement;

  let node = original;
  const parts: Node[] = [];
  for (const child of children(original)) {
    let inner = affects(substitution, child) ? substitution : undefined;
    if (inner && interferes(boundIn(node, parts.length), inner)) [node, inner] = enterScope(node, parts.length, inner);
    if (!inner?.size) parts.push(child);
    else
      parts.push(
        child.kind === 'variable'
          ? ((inner.get(child.name) as Term | undefined) ?? child)
          : yield substituting(child, inner),
      );
  }
  return replacement ? replacement.plug(parts[0] as Node, original as Command) : withChildren(node, parts);
}

function interferes(bound: readonly string[], substitution: Substitution): boolean {
  return bound.some((key) => substitution.has(key) || brings(substitution, key));
}

function brings(substitution: Substitution, key: string): boolean {
  for (const each of substitution.values())
    if ((each.kind === 'context' ? each.free : freeNames(each)).has(key)) return true;
  return false;
}

/** The substitution that applies under a child's binders, and the node with any of them renamed. */
function enterScope(original: Node, index: number, outer: Substitution): [Node, Substitution] {
  const bound = boundIn(original, index);
  const inScope = freeNames(childAt(original, index));
  const inner = new Map<string, Term | Context>();
  for (const [key, replacement] of outer) if (inScope.has(key) && !bound.includes(key)) inner.set(key, replacement);
  const arriving = (key: string): boolean => brings(inner, key);
  let node = original;
  for (const key of bound.filter(arriving)) {
    const [name, replacement] = renaming(node, index, key, arriving);
    node = withBinderRenamed(node, index, key, name);
    inner.set(key, replacement);
  }
  return [node, inner];
}

/** `μα. c` with a name for α that is not among these keys. */
export function coVariableApart(mu: Mu, taken: ReadonlySet<string>): Mu {
  const key = coKey(mu.name);
  return taken.has(key) ? renameApart(mu, 0, key, (other) => taken.has(other)) : mu;
}

/** Renames the binding occurrence alone; the caller renames the uses. */
function withBinderRenamed(node: Node, index: number, key: string, name: string): Node {
  const rename = (pattern: Pattern): Pattern => {
    if (pattern.kind === 'fields') return { ...pattern, fields: pattern.fields.map(rename) };
    return pattern.kind === 'bind' && pattern.name === key ? { kind: 'bind', name } : pattern;
  };
  switch (node.kind) {
    case 'recursive':
    case 'mu':
      return { ...node, name };
    case 'capture':
    case 'dynamic':
      return { ...node, segment: name };
    case 'lambda':
      return { ...node, parameter: rename(node.parameter) };
    case 'let':
      return { ...node, pattern: rename(node.pattern) };
    case 'case':
      return {
        ...node,
        arms: node.arms.map((arm, i) => (i === index - 1 ? { ...arm, pattern: rename(arm.pattern) } : arm)),
      };
    case 'variable':
    case 'global':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'apply':
    case 'construct':
    case 'binary':
    case 'negate':
    case 'if':
    case 'binder':
    case 'macro':
    case 'placeholder':
    case 'send':
    case 'reinstate':
      return node;
  }
}
