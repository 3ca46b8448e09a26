/** The shape of terms, once: their children and what each child has in scope. Other passes are generic over it. */
import { present } from './recursion';
import type { Recursion } from './recursion';
import { UNUSED } from './terms';
import type { Command, Mark, Node, Pattern, Term } from './terms';

const NONE: readonly never[] = [];

/** In evaluation order. */
export function children(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'lambda': case 'recursive': return [node.body];
    case 'apply': return [node.callee, node.argument];
    case 'construct': return node.fields;
    case 'binary': return [node.left, node.right];
    case 'negate': return [node.operand];
    case 'if': return [node.condition, node.consequent, node.alternative];
    case 'let': return [node.value, node.body];
    case 'case': return [node.subject, ...node.arms.map((arm) => arm.body)];
    case 'mu': case 'reinstate': return [node.command];
    case 'binder': return [node.prompt, node.command];
    case 'macro': return node.operands;
    case 'send': return node.target.kind === 'dynamic' ? [node.term, node.target.prompt] : [node.term];
    case 'capture': return [node.prompt, node.body];
    default: return NONE;
  }
}

/** Each new child must be of the old one's sort, term or command. */
export function withChildren<N extends Node>(node: N, parts: readonly Node[]): N extends Term ? Term : N;
export function withChildren(node: Node, parts: readonly Node[]): Node {
  const terms = parts as readonly Term[];
  const [first, second, third] = parts as readonly [Term, Term, Term];
  switch (node.kind) {
    case 'lambda': case 'recursive': return { ...node, body: first };
    case 'apply':
      // Giving a constructor a field is no step, so there is one way to write the result.
      return first.kind === 'construct' && first.fields.length < first.tag.arity
        ? { ...first, fields: [...first.fields, second], place: node.place, marks: node.marks ?? first.marks }
        : { ...node, callee: first, argument: second };
    case 'construct': return { ...node, fields: terms };
    case 'binary': return { ...node, left: first, right: second };
    case 'negate': return { ...node, operand: first };
    case 'if': return { ...node, condition: first, consequent: second, alternative: third };
    case 'let': return { ...node, value: first, body: second };
    case 'case':
      return {
        ...node, subject: first, arms: node.arms.map(({ pattern }, i) => ({ pattern, body: present(terms[i + 1]) })),
      };
    case 'mu': case 'reinstate': return { ...node, command: parts[0] as Command };
    case 'binder': return { ...node, prompt: first, command: parts[1] as Command };
    case 'macro': return { ...node, operands: terms };
    case 'send':
      return { ...node, term: first, target: parts.length > 1 ? { kind: 'dynamic', prompt: second } : node.target };
    case 'capture': return { ...node, prompt: first, body: second };
    default: return node;
  }
}

export function childAt(node: Node, index: number): Term {
  return present(children(node)[index]) as Term;
}

export function withChild<N extends Node>(node: N, index: number, child: Node): N extends Term ? Term : N {
  return withChildren(node, children(node).with(index, child));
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
  if (node.kind === 'reinstate') return coKey(node.segment);
  return node.kind === 'send' && node.target.kind === 'static' ? coKey(node.target.name) : undefined;
}

/** Left to right, with `_` for each wildcard. */
export function patternNames(root: Pattern): string[] {
  const names: string[] = [];
  const pending = [root];
  for (let pattern = pending.pop(); pattern; pattern = pending.pop()) {
    if (pattern.kind === 'bind') names.push(pattern.name);
    else if (pattern.kind === 'wildcard') names.push(UNUSED);
    else if (pattern.kind === 'fields') pending.push(...pattern.fields.toReversed());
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
  if (node.kind === 'recursive') return [node.name];
  if (node.kind === 'mu') return [coKey(node.name)];
  if (node.kind === 'capture') return index === 1 ? [coKey(node.segment)] : NONE;
  const pattern = patternAt(node, index);
  return pattern ? patternNames(pattern) : NONE;
}

/** Renames the binding occurrence alone; the caller renames the uses. */
export function withBinderRenamed(node: Node, index: number, key: string, name: string): Node {
  const rename = (pattern: Pattern): Pattern => {
    if (pattern.kind === 'fields') return { ...pattern, fields: pattern.fields.map(rename) };
    return pattern.kind === 'bind' && pattern.name === key ? { kind: 'bind', name } : pattern;
  };
  switch (node.kind) {
    case 'recursive': case 'mu': return { ...node, name };
    case 'capture': return { ...node, segment: name };
    case 'lambda': return { ...node, parameter: rename(node.parameter) };
    case 'let': return { ...node, pattern: rename(node.pattern) };
    case 'case':
      return { ...node, arms: node.arms.map((arm, i) => (i === index - 1 ? { ...arm, pattern: rename(arm.pattern) } : arm)) };
    default: return node;
  }
}
