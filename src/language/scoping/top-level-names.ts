/** The names that a statement declares. They are read from its tokens, so a syntax error does not lose them. */
import type { Constructor } from '../../calculus/terms/terms';
import type { Namespace, Span, StatementKind } from '../workspace/analysis';
import { nextToken, scan } from '../syntax/scanner';
import type { Token } from '../syntax/scanner';

/** The offsets are those of the name, in its statement. */
export interface Head extends Span {
  readonly kind: 'def' | 'macro' | 'constructor' | 'type' | 'free';
  readonly name: string;
  readonly namespace: Namespace;
  /** The name, made distinct from those of other namespaces. */
  readonly key: string;
  readonly id: string;
  readonly tag?: Constructor;
}

/** A top-level name, with all that its uses are lowered from. */
export interface Entity extends Head {
  /** Of a definition or macro. Undefined when the declaration has a syntax error. */
  readonly arity: number | undefined;
  /** Uses of two entities with one signature are lowered alike. */
  readonly signature: string;
}

export function keyOf(namespace: Namespace, name: string): string {
  return namespace === 'variable' || namespace === 'constructor' ? name : `${namespace}:${name}`;
}

export function idOf(uri: string, key: string): string {
  return `${uri}#${key}`;
}

export function splitId(id: string): { uri: string; key: string } {
  const mark = id.lastIndexOf('#');
  return { uri: id.slice(0, mark), key: id.slice(mark + 1) };
}

/** The token after a statement's keyword, if it has this kind. */
export function secondToken(text: string, kind: string): Token | undefined {
  let token = nextToken(text, 0);
  do token = token && nextToken(text, token.end);
  while (token?.kind === 'COMMENT');
  return token?.kind === kind ? token : undefined;
}

export function headsOf(uri: string, statement: StatementKind, text: string): Head[] {
  const head = (kind: Head['kind'], namespace: Namespace, { start, end, value: name }: Token): Head => {
    const key = keyOf(namespace, name);
    return { kind, name, namespace, key, id: idOf(uri, key), start, end };
  };
  if (statement === 'def' || statement === 'macro') {
    const name = secondToken(text, 'NAME');
    return name ? [head(statement, 'variable', name)] : [];
  }
  if (statement !== 'free' && statement !== 'data') return [];
  const tokens = scan(text).filter(({ kind }) => kind !== 'COMMENT');
  if (statement === 'free') {
    return tokens.flatMap((token, index) =>
      token.kind === 'NAME' ? head('free', tokens[index - 1]?.kind === '[' ? 'covariable' : 'variable', token) : [],
    );
  }
  const name = secondToken(text, 'UPPER');
  const variants = variantsOf(tokens);
  const shapes = variants.map(({ token, arity }) => ({ name: token.value, arity }));
  const type = { name: name?.value ?? '', variants: shapes };
  const constructors = variants.map(({ token, arity }) => ({
    ...head('constructor', 'constructor', token),
    tag: { name: token.value, arity, type },
  }));
  return name ? [head('type', 'type', name), ...constructors] : constructors;
}

function variantsOf(tokens: readonly Token[]): { token: Token; arity: number }[] {
  const variants: { token: Token; arity: number }[] = [];
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1]?.kind;
    const latest = variants.at(-1);
    if (token.kind === 'UPPER' && (before === '=' || before === '|')) variants.push({ token, arity: 0 });
    else if (token.kind === 'NAME' && latest) latest.arity++;
  }
  return variants;
}
