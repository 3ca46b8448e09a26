/** Simple types, as a graph with sharing. Unification changes them in place, through `link`. */
import { present } from '../algorithms/recursion';

interface Linked {
  /** The type that this one was found to equal. */
  link: Type | undefined;
}

/** What `<` and `++` ask of their operands. */
export type Demand = 'ordered' | 'joinable';

/** A demand on a type that nothing has decided. */
export interface OpenDemand {
  readonly type: Type;
  readonly demand: Demand;
}

export interface TypeVariable extends Linked {
  readonly kind: 'variable';
  /** How many definitions and `let`s deep the outermost type that mentions it is. Those further in may not generalise it. */
  level: number;
  demand: Demand | undefined;
}

/** Two heads are the same when their `identity` and their numbers of parts are. */
export interface Head {
  readonly name: string;
  readonly identity: string;
  /** It was declared by `data`. */
  readonly declared?: true;
  /** Of an arrow as it prints: the prompts that it records. After its two ends, it has two parts for each. */
  readonly prompts?: readonly string[];
}

export interface Compound extends Linked {
  readonly kind: 'compound';
  readonly head: Head;
  readonly parts: readonly Type[];
}

export type Type = TypeVariable | Compound;

export function headNamed(name: string): Head {
  return { name, identity: name };
}

export const ARROW = headNamed('->');
export const LIST = headNamed('[]');
export const TUPLE = headNamed('()');
export const PROMPT = headNamed('prompt');
export const INT = headNamed('int');
export const BOOL = headNamed('bool');
export const STRING = headNamed('string');

/** `t as a`: in print, a recursive type and the variable that stands for it. */
export const AS = headNamed('as');

/** The prompt whose types an arrow prints after `/`. */
export const ANSWER_PROMPT = '^tp';

export function arrowRecording(prompts: readonly string[]): Head {
  return prompts.length === 0 ? ARROW : { ...headNamed([ARROW.name, ...prompts].join(' ')), prompts };
}

/** The name under which the type of `*` stands among those of the global prompts. */
export const TOP = '*';

export function typeVariable(level: number, demand?: Demand): TypeVariable {
  return { kind: 'variable', link: undefined, level, demand };
}

export function compound(head: Head, parts: readonly Type[] = []): Compound {
  return { kind: 'compound', link: undefined, head, parts };
}

/** What a type stands for now. */
export function resolve(type: Type): Type {
  let root = type;
  while (root.link) root = root.link;
  for (let step = type; step !== root;) {
    const next = present(step.link);
    step.link = root;
    step = next;
  }
  return root;
}

/** Each distinct type inside these, once, however often it is shared. */
export function subtypes(roots: readonly Type[], enter: (type: Compound) => boolean = () => true): Set<Type> {
  const found = new Set(roots.map(resolve));
  for (const type of found) {
    if (type.kind === 'compound' && enter(type)) for (const part of type.parts) found.add(resolve(part));
  }
  return found;
}
