/** What the analyses of prompts know about a value, without running the program. */
import type { Chain } from '../../calculus/algorithms/recursion';
import { sameConstructor, isPromptName } from '../../calculus/terms/terms';
import type { Constant, Constructor, Global, Lambda, MacroUse, Pattern, Place, Term } from '../../calculus/terms/terms';

export type Abstract =
  /** `parameter` names the argument of the definition being analysed that this is. */
  | { readonly kind: 'unknown'; readonly parameter?: string }
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'prompt'; readonly name: string; readonly place?: Place }
  | { readonly kind: 'data'; readonly tag: Constructor; readonly fields: readonly Abstract[] }
  | { readonly kind: 'function'; readonly term: Lambda; readonly scope: Scope }
  /** A macro's argument or a `let rec`, which stands for its term at each use. */
  | { readonly kind: 'deferred'; readonly term: Term; readonly scope: Scope };

export const UNKNOWN: Abstract = { kind: 'unknown' };

export interface Scope {
  readonly names: Chain<readonly [string, Abstract]>;
  /** The uses of definitions and macros through which this code was reached, latest first. */
  readonly calls: Chain<Global | MacroUse>;
}

export const TOP_LEVEL: Scope = { names: undefined, calls: undefined };

/** The scope of the body of a definition or macro. */
export function inside(use: Global | MacroUse, { calls }: Scope): Scope {
  return { names: undefined, calls: { head: use, tail: calls } };
}

export function extend({ names, calls }: Scope, name: string, value: Abstract): Scope {
  return { names: { head: [name, value], tail: names }, calls };
}

export function valueIn({ names }: Scope, name: string): Abstract {
  for (let link = names; link; link = link.tail) if (link.head[0] === name) return link.head[1];
  return UNKNOWN;
}

/** Binds every variable of the pattern. `matches` is `undefined` when it depends on something unknown. */
export function destructure(root: Pattern, subject: Abstract, outer: Scope): { scope: Scope; matches?: boolean } {
  let scope = outer;
  let [fails, sure] = [false, true];
  const pending: [Pattern, Abstract][] = [[root, subject]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [pattern, value] = next;
    if (pattern.kind === 'bind') scope = extend(scope, pattern.name, value);
    if (pattern.kind === 'wildcard' || (pattern.kind === 'bind' && !isPromptName(pattern.name))) continue;
    if (value.kind === 'unknown') sure = false;
    else fails ||= !fits(pattern, value);
    if (pattern.kind !== 'fields') continue;
    pattern.fields.forEach((field, i) => pending.push([field, (value.kind === 'data' && value.fields[i]) || UNKNOWN]));
  }
  return { scope, matches: fails ? false : sure || undefined };
}

function fits(pattern: Pattern, value: Abstract): boolean {
  if (pattern.kind === 'constant') return value.kind === 'constant' && value.value === pattern.value;
  if (pattern.kind !== 'fields') return value.kind === 'prompt';
  return value.kind === 'data' && sameConstructor(value.tag, pattern.tag) && value.fields.length === value.tag.arity;
}
