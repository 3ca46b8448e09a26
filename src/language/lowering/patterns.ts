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
  switch (node?.$type) {
    case 'Pattern': {
      const parts = node.parts.map(lowerPattern);
      return conses(parts.slice(0, -1), parts.at(-1) ?? WILDCARD);
    }
    case 'VariableBinder':
    case 'PromptBinder':
      return bind(node.name);
    case 'QuotedPattern':
      return lowerPattern(node.binder);
    case 'Literal':
      return { kind: 'constant', value: constantOf(node) };
    case 'NegativePattern':
      return { kind: 'constant', value: -BigInt(node.integer ?? 0) };
    case 'ConstructorPattern': {
      const tag = declarationOf(node.tag)?.tag;
      return tag ? fields(tag, node.fields.map(lowerPattern)) : WILDCARD;
    }
    case 'TuplePattern': {
      const items = node.items.map(lowerPattern);
      return items.length === 1 && items[0] ? items[0] : fields(tupleOf(items.length), items);
    }
    case 'ListPattern':
      return conses(node.items.map(lowerPattern), fields(NIL, []));
    case 'Wildcard':
    case undefined:
      return WILDCARD;
  }
}

function fields(tag: Constructor, patterns: readonly Pattern[]): Pattern {
  return { kind: 'fields', tag, fields: patterns };
}

function conses(items: readonly Pattern[], tail: Pattern): Pattern {
  return items.reduceRight((rest, item) => fields(CONS, [item, rest]), tail);
}
