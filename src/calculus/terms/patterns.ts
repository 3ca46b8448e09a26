import { present } from '../algorithms/recursion';
import { isFunction } from './functions';
import { isHeadNormal } from './term-properties';
import { isPromptName, sameConstructor } from './terms';
import type { Pattern, Term } from './terms';

export type Match =
  | { readonly kind: 'matched'; readonly bindings: ReadonlyMap<string, Term> }
  | { readonly kind: 'failed' }
  /** The part of the subject at `path`, a list of field numbers, is not evaluated or is a free variable. */
  | { readonly kind: 'unknown'; readonly path: readonly number[] };

/** Matches left to right, and looks only at the parts that the pattern needs. */
export function match(root: Pattern, subject: Term, isReady = showsItsShape): Match {
  const bindings = new Map<string, Term>();
  const pending: Part[] = [{ pattern: root, term: subject, index: 0 }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { pattern, term } = part;
    if (isRefutable(pattern)) {
      if (!isReady(term)) return { kind: 'unknown', path: pathTo(part) };
      if (!fits(pattern, term)) return { kind: 'failed' };
    }
    if (pattern.kind === 'bind') bindings.set(pattern.name, term);
    if (pattern.kind !== 'fields' || term.kind !== 'construct') continue;
    for (let index = pattern.fields.length - 1; index >= 0; index--) {
      pending.push({ pattern: present(pattern.fields[index]), term: present(term.fields[index]), index, whole: part });
    }
  }
  return { kind: 'matched', bindings };
}

export function isRefutable(pattern: Pattern): boolean {
  return pattern.kind === 'bind' ? isPromptName(pattern.name) : pattern.kind !== 'wildcard';
}

/** A prompt, or a lexical name that can only stand for one. */
export function isPrompt(term: Term): boolean {
  return term.kind === 'prompt' || (term.kind === 'variable' && isPromptName(term.name));
}

/** Whether two patterns differ in their variables' names at most. */
export function samePattern(first: Pattern, second: Pattern): boolean {
  const pending: [Pattern, Pattern][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a.kind === 'fields') {
      if (b.kind !== 'fields' || !sameConstructor(a.tag, b.tag)) return false;
      a.fields.forEach((field, i) => pending.push([field, present(b.fields[i])]));
    } else if (a.kind === 'constant') {
      if (b.kind !== 'constant' || a.value !== b.value) return false;
    } else if (b.kind === 'fields' || b.kind === 'constant' || isRefutable(a) !== isRefutable(b)) return false;
  }
  return true;
}

interface Part {
  readonly pattern: Pattern;
  readonly term: Term;
  readonly index: number;
  readonly whole?: Part;
}

function pathTo(part: Part): number[] {
  const path: number[] = [];
  for (let inner = part; inner.whole; inner = inner.whole) path.push(inner.index);
  return path.reverse();
}

/** A rule's `V` stands for any value, so it shows nothing. */
function showsItsShape(term: Term): boolean {
  return isPrompt(term) || (term.kind !== 'placeholder' && isHeadNormal(term));
}

function fits(pattern: Pattern, term: Term): boolean {
  if (pattern.kind === 'constant') return term.kind === 'literal' && term.value === pattern.value;
  if (pattern.kind !== 'fields') return isPrompt(term);
  return term.kind === 'construct' && sameConstructor(term.tag, pattern.tag) && !isFunction(term);
}
