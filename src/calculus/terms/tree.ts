/** Each form's children, and the names that it binds in each child. Generic passes need nothing else. */
import { present, unhandled } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { UNUSED } from './terms';
import type { Command, CoTerm, Mark, Node, Pattern, Term } from './terms';

const NONE: readonly never[] = [];

/** In evaluation order. */
export function children(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'lambda':
    case 'recursive':
      return [node.body];
    case 'apply':
      return [node.callee, node.argument];
    case 'construct':
      return node.fields;
    case 'binary':
      return [node.left, node.right];
    case 'negate':
      return [node.operand];
    case 'if':
      return [node.condition, node.consequent, node.alternative];
    case 'let':
      return [node.value, node.body];
    case 'case':
      return [node.subject, ...node.arms.map((arm) => arm.body)];
    case 'mu':
    case 'reinstate':
      return [node.command];
    case 'binder':
      return [node.prompt, node.command];
    case 'macro':
    case 'dynamic':
      return node.operands;
    case 'send':
      return node.target.kind === 'dynamic' ? [node.term, node.target.prompt] : [node.term];
    case 'capture':
      return [node.prompt, node.body];
    case 'variable':
    case 'global':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'placeholder':
      return NONE;
  }
}

/** Each new child must be of the old one's sort, term or command. */
export function withChildren<N extends Node>(node: N, parts: readonly Node[]): N extends Term ? Term : N;
export function withChildren(node: Node, parts: readonly Node[]): Node {
  const terms = parts as readonly Term[];
  const first = parts[0] as Term;
  const second = parts[1] as Term;
  // Every field is spelled out: on nodes of so many shapes, `{ ...node }` makes the machine three times slower.
  const { kind, place, origin, marks } = node;
  switch (kind) {
    case 'lambda': {
      const { parameter, explicit, spelling, resumes } = node;
      return { kind, parameter, body: first, explicit, spelling, resumes, place, origin, marks };
    }
    case 'recursive':
      return { kind, name: node.name, body: first, place, origin, marks };
    case 'apply':
      // Giving a constructor a field is no step, so there is one way to write the result.
      return first.kind === 'construct' && first.fields.length < first.tag.arity
        ? {
            kind: 'construct',
            tag: first.tag,
            fields: [...first.fields, second],
            place,
            origin,
            marks: marks ?? first.marks,
          }
        : { kind, callee: first, argument: second, partial: node.partial, place, origin, marks };
    case 'construct':
      return { kind, tag: node.tag, fields: terms, bracketed: node.bracketed, place, origin, marks };
    case 'binary':
      return { kind, operator: node.operator, left: first, right: second, place, origin, marks };
    case 'negate':
      return { kind, operand: first, place, origin, marks };
    case 'if':
      return { kind, condition: first, consequent: second, alternative: parts[2] as Term, place, origin, marks };
    case 'let':
      return { kind, pattern: node.pattern, value: first, body: second, prologue: node.prologue, place, origin, marks };
    case 'case': {
      const arms = node.arms.map(({ pattern }, i) => ({ pattern, body: present(terms[i + 1]) }));
      return { kind, subject: first, arms, spelling: node.spelling, place, origin, marks };
    }
    case 'mu':
      return { kind, name: node.name, command: parts[0] as Command, place, origin, marks };
    case 'binder': {
      const { keyword, restored } = node;
      return { kind, keyword, prompt: first, command: parts[1] as Command, restored, place, origin, marks };
    }
    case 'macro':
      return { kind, id: node.id, name: node.name, operands: terms, spelling: node.spelling, place, origin, marks };
    case 'dynamic':
      return { kind, form: node.form, operands: terms, segment: node.segment, place, origin, marks };
    case 'send': {
      const target: CoTerm = parts.length > 1 ? { kind: 'dynamic', prompt: second } : node.target;
      return { kind, target, term: first, restored: node.restored, place, origin, marks };
    }
    case 'capture':
      return { kind, prompt: first, segment: node.segment, body: second, place, origin, marks };
    case 'reinstate':
      return { kind, segment: node.segment, command: parts[0] as Command, place, origin, marks };
    case 'variable':
    case 'global':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'placeholder':
      return node;
  }
}

export function childAt(node: Node, index: number): Term {
  return present(children(node)[index]) as Term;
}

export function withChild<N extends Node>(node: N, index: number, child: Node): N extends Term ? Term : N {
  const parts = children(node).slice();
  parts[index] = child;
  return withChildren(node, parts);
}

/** Rebuilds a node from a recursive call on each child, and keeps it when none changes. */
export function* mapChildren(node: Node, visit: (child: Node, index: number) => Recursion<Node>): Recursion<Node> {
  const before = children(node);
  const after: Node[] = [];
  for (const child of before) after.push(yield visit(child, after.length));
  return after.every((child, i) => child === before[i]) ? node : withChildren(node, after);
}

/** Every node, outermost first and left to right. `enter` says whether to look inside one. */
export function* descendants(root: Node, enter: (node: Node) => boolean = () => true): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (enter(node)) for (const child of children(node).toReversed()) pending.push(child);
  }
}

export function isCommand(node: Node): node is Command {
  return node.kind === 'send' || node.kind === 'capture' || node.kind === 'reinstate';
}

export function marked<N extends Node>(node: N, ...marks: readonly Mark[]): N {
  return marks.length === 0 ? node : { ...node, marks: [...new Set([...marks, ...(node.marks ?? [])])] };
}

/**
 * One set holds names of all namespaces: a variable as it is, a co-variable or segment variable behind `[`.
 * Those two differ by their first letter's case.
 */
export function coKey(name: string): string {
  return `[${name}`;
}

export function isCoKey(key: string): boolean {
  return key.startsWith('[');
}

export function nameOfKey(key: string): string {
  return isCoKey(key) ? key.slice(1) : key;
}

/** The key of the lexical name that this node itself mentions. */
export function mentioned(node: Node): string | undefined {
  if (node.kind === 'variable') return node.name;
  if (node.kind === 'reinstate' || (node.kind === 'dynamic' && node.form === 'restore')) return coKey(node.segment);
  return node.kind === 'send' && node.target.kind === 'static' ? coKey(node.target.name) : undefined;
}

/** Left to right, with `_` for each wildcard. */
export function patternNames(root: Pattern): string[] {
  const names: string[] = [];
  const pending = [root];
  for (let pattern = pending.pop(); pattern; pattern = pending.pop()) {
    switch (pattern.kind) {
      case 'bind':
        names.push(pattern.name);
        break;
      case 'wildcard':
        names.push(UNUSED);
        break;
      case 'fields':
        pending.push(...pattern.fields.toReversed());
        break;
      case 'constant':
        break;
      default:
        unhandled(pattern);
    }
  }
  return names;
}

/** The pattern whose variables are in scope in a child. */
export function patternAt(node: Node, index: number): Pattern | undefined {
  if (node.kind === 'lambda') return node.parameter;
  if (node.kind === 'let') return index === 1 ? node.pattern : undefined;
  return node.kind === 'case' ? node.arms[index - 1]?.pattern : undefined;
}

/** The keys that a node binds in a child. */
export function boundIn(node: Node, index: number): readonly string[] {
  switch (node.kind) {
    case 'lambda':
    case 'let':
    case 'case': {
      const pattern = patternAt(node, index);
      return pattern ? patternNames(pattern) : NONE;
    }
    case 'recursive':
      return [node.name];
    case 'mu':
      return [coKey(node.name)];
    case 'capture':
      return index === 1 ? [coKey(node.segment)] : NONE;
    case 'dynamic':
      return index === 1 && node.form === 'split' ? [coKey(node.segment)] : NONE;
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
      return NONE;
  }
}
