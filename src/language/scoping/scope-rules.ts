/** The lexical scope rules: for each form, its binders, and the parts of it that see them. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import { isDynamicParameter } from './dynamic-parameters';

/** After a syntax error, any part may be missing. */
export interface Region {
  readonly binders: readonly (ast.Binder | undefined)[];
  readonly parts: readonly (AstNode | undefined)[];
}

type Rules = { readonly [Type in keyof ast.LmuAstType]?: (form: ast.LmuAstType[Type]) => Region[] };

/** Of two regions around one part, the later is the inner. */
const RULES: Rules = {
  // \p₁ … pₙ. body
  Lambda: ({ parameters, body }) => [{ binders: bindersIn(parameters), parts: [body] }],
  // def f p₁ … pₙ = body, where f is a top-level name
  Def: ({ parameters, body }) => [{ binders: bindersIn(parameters), parts: [body] }],
  // macro m x ^p = body
  MacroDef: ({ parameters, body }) => [{ binders: parameters, parts: [body] }],
  // let [rec] pattern p₁ … pₙ = value in body
  Let: ({ recursive, pattern, parameters, value, body }) => [
    { binders: bindersIn([pattern]), parts: recursive ? [value, body] : [body] },
    { binders: bindersIn(parameters), parts: [value] },
  ],
  // case t of … | pattern => body
  Arm: ({ pattern, body }) => [{ binders: bindersIn([pattern]), parts: [body] }],
  // try t handle ^e pattern => handler, where ^e is bound dynamically
  Try: ({ pattern, handler }) => [{ binders: bindersIn([pattern]), parts: [handler] }],
  // mu k. command. In `mu_0 ^p. command`, ^p is bound dynamically.
  Mu: ({ binder, command }) => [{ binders: [binder], parts: [command] }],
  // \<D, x>. body
  Split: ({ binder, parameter, body }) => [{ binders: [binder, ...bindersIn([parameter])], parts: [body] }],
  // [^p]_0 D. term
  Command: ({ binder, term }) => [{ binders: [binder], parts: [term] }],
};

const RULE_OF_TYPE = new Map(Object.entries(RULES) as [string, (form: AstNode) => Region[]][]);
const NO_REGIONS: readonly Region[] = [];

/** Each use asks again about every form around it, and a pattern may be long. */
const known = new WeakMap<AstNode, Region[]>();

/** All the regions of a form, or those around one of its parts. */
export function regionsOf(form: AstNode, part?: AstNode): readonly Region[] {
  const rule = RULE_OF_TYPE.get(form.$type);
  if (!rule) return NO_REGIONS;
  let regions = known.get(form);
  if (!regions) known.set(form, (regions = rule(form)));
  return part ? regions.filter(({ parts }) => parts.includes(part)) : regions;
}

export type PatternNode = ast.Pattern | ast.PatternPart | ast.PatternAtom;

/** From the left. */
export function bindersIn(patterns: readonly (PatternNode | undefined)[]): (ast.VariableBinder | ast.PromptBinder)[] {
  const binders: (ast.VariableBinder | ast.PromptBinder)[] = [];
  const pending = patterns.toReversed();
  while (pending.length > 0) {
    const pattern = pending.pop();
    if (!pattern || isDynamicParameter(pattern)) continue;
    if (pattern.$type === 'VariableBinder' || pattern.$type === 'PromptBinder') binders.push(pattern);
    else for (const part of partsOf(pattern).toReversed()) pending.push(part);
  }
  return binders;
}

function partsOf(pattern: PatternNode): readonly PatternNode[] {
  if (pattern.$type === 'QuotedPattern') return [pattern.binder];
  if (pattern.$type === 'Pattern') return pattern.parts;
  if (pattern.$type === 'ConstructorPattern') return pattern.fields;
  return 'items' in pattern ? pattern.items : [];
}
