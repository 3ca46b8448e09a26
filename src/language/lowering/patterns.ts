import { WILDCARD, bind } from '../../calculus/terms/build';
import { CONS, NIL, tupleOf } from '../../calculus/terms/terms';
import type { Constant, Constructor, Pattern } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import type { Token } from '../syntax/scanner';
import type { Binding, Context } from './context';
import { count, resolve } from './names';

export interface Matcher {
  readonly pattern: Pattern;
  readonly bindings: readonly Binding[];
}

export function lowerPattern(context: Context, node: ast.Pattern | ast.PatternAtom | undefined): Matcher {
  const bindings: Binding[] = [];
  const pattern = lower(context, node, bindings);
  rejectRepeats(context, bindings, 'pattern');
  return { pattern, bindings };
}

export function bindingOf(token: Token): Binding {
  return { token, namespace: token.kind === 'PROMPT' ? 'prompt' : 'variable' };
}

export function rejectRepeats(context: Context, bindings: readonly Binding[], where: string): void {
  const seen = new Set<string>();
  for (const { token } of bindings) {
    if (seen.has(token.value)) context.error(token, `\`${token.value}\` is bound twice in this ${where}`);
    seen.add(token.value);
  }
}

export function constantOf({ kind, value }: Token): Constant | undefined {
  if (kind === 'INT') return BigInt(value);
  if (kind === 'true' || kind === 'false') return kind === 'true';
  return kind === 'STRING' ? value : undefined;
}

type PatternNode = ast.Pattern | ast.PatternPart | ast.PatternAtom;

function lower(context: Context, node: PatternNode | undefined, bindings: Binding[]): Pattern {
  const each = (nodes: readonly PatternNode[]): Pattern[] => nodes.map((item) => lower(context, item, bindings));
  switch (node?.$type) {
    case 'Pattern': {
      const parts = each(node.parts);
      return conses(parts.slice(0, -1), parts.at(-1) ?? WILDCARD);
    }
    case 'PatternPart': {
      const token = context.syntax.find(node, 'UPPER', 'INT');
      if (!token) return lower(context, node.atom, bindings);
      if (token.kind === 'INT') return { kind: 'constant', value: -BigInt(token.value) };
      return constructorPattern(context, token, each(node.fields));
    }
    case 'WordPattern':
      return word(context, context.syntax.tokensOf(node)[0], bindings);
    case 'TuplePattern': {
      const items = each(node.items);
      return items.length === 1 && items[0] ? items[0] : fields(tupleOf(items.length), items);
    }
    case 'ListPattern':
      return conses(each(node.items), fields(NIL, []));
    default:
      return WILDCARD;
  }
}

function word(context: Context, token: Token | undefined, bindings: Binding[]): Pattern {
  if (!token || token.kind === '_') return WILDCARD;
  if (token.kind === 'UPPER') return constructorPattern(context, token, []);
  const value = constantOf(token);
  if (value !== undefined) return { kind: 'constant', value };
  bindings.push(bindingOf(token));
  return bind(token.value);
}

function constructorPattern(context: Context, token: Token, given: readonly Pattern[]): Pattern {
  const { entity } = resolve(context, token, 'constructor');
  if (!entity?.tag) return WILDCARD;
  if (entity.arity !== undefined && entity.arity !== given.length) {
    const expected = count(entity.arity, 'field');
    context.error(token, `\`${entity.name}\` has ${expected}, but this pattern gives it ${given.length}`);
  }
  return fields(entity.tag, given);
}

function fields(tag: Constructor, patterns: readonly Pattern[]): Pattern {
  return { kind: 'fields', tag, fields: patterns };
}

function conses(items: readonly Pattern[], tail: Pattern): Pattern {
  return items.reduceRight((rest, item) => fields(CONS, [item, rest]), tail);
}
