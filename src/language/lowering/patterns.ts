import { recurse } from '../../calculus/algorithms/recursion';
import type { Recursion } from '../../calculus/algorithms/recursion';
import { WILDCARD, bind } from '../../calculus/terms/build';
import { CONS, NIL, tupleOf } from '../../calculus/terms/terms';
import type { Constant, Constructor, Pattern } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { declarationOf } from '../scoping/meanings';
import type { PatternNode } from '../scoping/scope-rules';

export function constantOf({ integer, text, truth }: ast.Literal): Constant {
  return integer === undefined ? (text ?? truth === 'true') : BigInt(integer);
}

export function lowerPattern(node: PatternNode | undefined): Pattern {
  // Most patterns are one name, and need no generator.
  return node?.$type === 'VariableBinder' ? bind(node.name) : recurse(lowering(node));
}

function* lowering(node: PatternNode | undefined): Recursion<Pattern> {
  switch (node?.$type) {
    case 'Pattern': {
      const parts = yield* each(node.parts);
      return conses(parts.slice(0, -1), parts.at(-1) ?? WILDCARD);
    }
    case 'VariableBinder':
    case 'PromptBinder':
      return bind(node.name);
    case 'QuotedPattern':
      return yield lowering(node.binder);
    case 'Literal':
      return { kind: 'constant', value: constantOf(node) };
    case 'NegativePattern':
      return { kind: 'constant', value: -BigInt(node.integer ?? 0) };
    case 'ConstructorPattern': {
      const tag = declarationOf(node.tag)?.tag;
      return tag ? fields(tag, yield* each(node.fields)) : WILDCARD;
    }
    case 'TuplePattern': {
      const items = yield* each(node.items);
      return items.length === 1 && items[0] ? items[0] : fields(tupleOf(items.length), items);
    }
    case 'ListPattern':
      return conses(yield* each(node.items), fields(NIL, []));
    case 'Wildcard':
    case undefined:
      return WILDCARD;
  }
}

function* each(nodes: readonly PatternNode[]): Generator<Recursion<Pattern>, Pattern[], Pattern> {
  const patterns: Pattern[] = [];
  for (const node of nodes) patterns.push(yield lowering(node));
  return patterns;
}

function fields(tag: Constructor, patterns: readonly Pattern[]): Pattern {
  return { kind: 'fields', tag, fields: patterns };
}

function conses(items: readonly Pattern[], tail: Pattern): Pattern {
  return items.reduceRight((rest, item) => fields(CONS, [item, rest]), tail);
}
