/** The rules of the Langium grammar in a few plain forms, and the tokens with which each can start. */
import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import type { Slot } from './tree-builder';

export type Production =
  | { readonly kind: 'token'; readonly token: string; readonly slot: Slot | undefined }
  | { readonly kind: 'call'; readonly rule: GrammarAST.ParserRule; readonly slot: Slot | undefined }
  | { readonly kind: 'action'; readonly type: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Production[] }
  | { readonly kind: 'option' | 'repetition'; readonly part: Production };

/** The kinds of token that can come next in a production, and whether it can end there. */
export interface Next {
  readonly tokens: ReadonlySet<string>;
  readonly ends: boolean;
}

export function typeOf(rule: GrammarAST.ParserRule | GrammarAST.InfixRule): string {
  return rule.inferredType?.name ?? rule.name;
}

export function slotOf(element: GrammarAST.AbstractElement): Slot | undefined {
  const assignment = AstUtils.getContainerOfType(element, GrammarAST.isAssignment);
  if (!assignment) return undefined;
  const { feature, operator, terminal } = assignment;
  return { feature, operator, refers: GrammarAST.isCrossReference(terminal) };
}

const bodies = new Map<GrammarAST.ParserRule, Production>();

export function bodyOf(rule: GrammarAST.ParserRule): Production {
  const body = bodies.get(rule) ?? productionOf(rule.definition);
  bodies.set(rule, body);
  return body;
}

function productionOf(element: GrammarAST.AbstractElement): Production {
  const part = once(element);
  if (!element.cardinality) return part;
  if (element.cardinality === '?') return { kind: 'option', part };
  const repetition: Production = { kind: 'repetition', part };
  return element.cardinality === '*' ? repetition : { kind: 'sequence', parts: [part, repetition] };
}

function once(element: GrammarAST.AbstractElement): Production {
  if (GrammarAST.isKeyword(element)) return { kind: 'token', token: element.value, slot: slotOf(element) };
  if (GrammarAST.isAssignment(element)) return productionOf(element.terminal);
  if (GrammarAST.isCrossReference(element)) return once(present(element.terminal));
  if (GrammarAST.isAlternatives(element)) return { kind: 'choice', parts: element.elements.map(productionOf) };
  if (GrammarAST.isGroup(element) && !element.guardCondition) {
    return { kind: 'sequence', parts: element.elements.map(productionOf) };
  }
  if (GrammarAST.isAction(element) && !element.feature) {
    return { kind: 'action', type: GrammarUtils.getTypeName(element) };
  }
  const rule = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
  if (GrammarAST.isTerminalRule(rule)) return { kind: 'token', token: rule.name, slot: slotOf(element) };
  if (GrammarAST.isParserRule(rule)) return { kind: 'call', rule, slot: slotOf(element) };
  throw new Error(`the grammar has a ${element.$type} that the direct parser cannot read`);
}

const END: Next = { tokens: new Set(), ends: true };
const starts = new Map<Production, Next>();

export function startOf(production: Production): Next {
  const start = starts.get(production) ?? findStart(production);
  starts.set(production, start);
  return start;
}

function findStart(production: Production): Next {
  switch (production.kind) {
    case 'token':
      return { tokens: new Set([production.token]), ends: false };
    case 'call':
      return startOf(bodyOf(production.rule));
    case 'action':
      return END;
    case 'choice':
      return either(production.parts.map(startOf));
    case 'sequence':
      return followedBy(END, production.parts);
    case 'option':
    case 'repetition':
      return { tokens: startOf(production.part).tokens, ends: true };
  }
}

/** What can come second in a production that starts with this token. */
export function after(token: string, production: Production): Next {
  if (!startOf(production).tokens.has(token)) return either([]);
  switch (production.kind) {
    case 'token':
    case 'action':
      return END;
    case 'call':
      return after(token, bodyOf(production.rule));
    case 'choice':
      return either(production.parts.map((part) => after(token, part)));
    case 'option':
      return after(token, production.part);
    case 'repetition':
      return followedBy(after(token, production.part), [production]);
    case 'sequence': {
      const { parts } = production;
      const needed = parts.findIndex((part) => !startOf(part).ends);
      const leading = needed < 0 ? parts : parts.slice(0, needed + 1);
      return either(leading.map((part, index) => followedBy(after(token, part), parts.slice(index + 1))));
    }
  }
}

function either(options: readonly Next[]): Next {
  return { tokens: new Set(options.flatMap(({ tokens }) => [...tokens])), ends: options.some(({ ends }) => ends) };
}

function followedBy(first: Next, rest: readonly Production[]): Next {
  let next = first;
  for (const part of rest) {
    if (!next.ends) break;
    const { tokens, ends } = startOf(part);
    next = { tokens: next.tokens.size === 0 ? tokens : new Set([...next.tokens, ...tokens]), ends };
  }
  return next;
}
