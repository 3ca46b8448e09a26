/** The names that statements declare for a whole file. */
import type { AstNode } from 'langium';
import type { Constructor } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/nodes';
import type { Span } from '../syntax/spans';
import { keyOf, namespaceOf } from './namespaces';
import type { Namespace } from './namespaces';

/** The offsets are those of the name, in its statement. */
export interface DeclaredName extends Span {
  readonly kind: 'def' | 'macro' | 'constructor' | 'type' | 'free';
  readonly name: string;
  readonly namespace: Namespace;
  /** See `keyOf`. */
  readonly key: string;
  readonly id: string;
  readonly tag?: Constructor;
  readonly binder: ast.Binder;
}

/** A declared name, with all that its uses are lowered from. */
export interface TopLevelName extends DeclaredName {
  /** Of a definition, macro or constructor. Undefined when the declaration has a syntax error. */
  readonly arity: number | undefined;
}

/** The top-level names that a statement sees. */
export interface TopLevelScope<Name extends TopLevelName = TopLevelName> {
  readonly find: (key: string) => Name | undefined;
  /** Those of the file, then of its imports, then of the library. */
  readonly all: () => Iterable<Name>;
  /** Whether the statement is read in `lambda_dynamic`, where `^a` is a look-up and no value. */
  readonly dynamic?: boolean;
}

/** The library's macros that have a syntax of their own, by the token. Each token is also a key that nothing shadows. */
export const NOTATIONS: ReadonlyMap<string, string> = new Map([
  ['$', 'dollar'],
  ['⟨', 'reset'],
]);

export function idOf(uri: string, key: string): string {
  return `${uri}#${key}`;
}

export function splitId(id: string): { uri: string; key: string } {
  const mark = id.lastIndexOf('#');
  return { uri: id.slice(0, mark), key: id.slice(mark + 1) };
}

/** `heading` is a whole `data` or `free` statement, or the start of a `def` or `macro`. */
export function namesDeclaredBy(heading: AstNode | undefined, uri: string): DeclaredName[] {
  const declare = (kind: DeclaredName['kind'], binder: ast.Binder | undefined, tag?: Constructor): DeclaredName[] => {
    if (!binder) return [];
    const [{ name }, namespace] = [binder, namespaceOf(binder)];
    const key = keyOf(namespace, name);
    return [{ ...spanOf(binder), kind, name, namespace, key, id: idOf(uri, key), tag, binder }];
  };
  const { binder, items = [], variants = [] } = (heading ?? {}) as Partial<ast.Data & Pick<ast.Free, 'items'>>;
  if (heading?.$type === 'DefHeading') return declare('def', binder);
  if (heading?.$type === 'MacroHeading') return declare('macro', binder);
  if (heading?.$type === 'Free') return items.flatMap((item) => declare('free', item.binder));
  const named = variants.filter((variant) => variant.binder);
  const shapeOf = ({ binder: { name }, fields }: ast.Variant): Constructor => ({ name, arity: fields.length });
  const type = { name: binder?.name ?? '', variants: named.map(shapeOf) };
  const constructors = named.flatMap((variant) =>
    declare('constructor', variant.binder, { ...shapeOf(variant), type }),
  );
  return [...declare('type', binder), ...constructors];
}
