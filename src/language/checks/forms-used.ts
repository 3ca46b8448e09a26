/** The forms in a statement that not every calculus has. Each file that reaches it compares them with its own calculus. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import { meaningOf } from '../scoping/meanings';
import { spanOf, tokensOf } from '../syntax/nodes';
import type { Span } from '../syntax/spans';
import { builtinFeature, FORMS, promptFeature, TP } from './calculi';
import type { Feature, FeatureUse } from './calculi';

type Found = readonly [Feature, Span | undefined];
type Finders = { readonly [Type in keyof ast.LmuAstType]?: (node: ast.LmuAstType[Type]) => Found[] };

const keyword = (node: AstNode): Span | undefined => tokensOf(node)[0];
const promptUsed = (use: ast.PromptUse): Found => [promptFeature(use.target.$refText), spanOf(use)];

const FINDERS: Finders = {
  Term: (node) =>
    tokensOf(node)
      .filter(({ kind }) => kind === '$')
      .map((token) => [FORMS.dollar, token]),
  Delimited: (node) => [[FORMS.angles, keyword(node)]],
  Try: (node) => [[FORMS.try, keyword(node)]],
  Alloc: (node) => [[FORMS.alloc, keyword(node)]],
  Dlet: (node) => [[FORMS[node.keyword], keyword(node)]],
  Split: (node) => [[FORMS.split, tokensOf(node)[1]]],
  Quoted: (node) => [[FORMS.quote, spanOf(node)]],
  QuotedPattern: (node) => [[FORMS.quote, spanOf(node)]],
  Mu(node) {
    if (node.keyword === 'mu_r') return [[FORMS.mu_r, keyword(node)]];
    return [node.prompt ? promptUsed(node.prompt) : [FORMS.mu, keyword(node)]];
  },
  Command({ segment, binder, prompt, capture }) {
    const named = segment ?? binder;
    if (named) return [[FORMS.segment, spanOf(named)]];
    if (!prompt || !capture) return prompt ? [promptUsed(prompt)] : [];
    return [[prompt.target.$refText === TP ? FORMS.capture : FORMS.namedCapture, spanOf(prompt)]];
  },
  PromptUse: (use) => (use.$container.$type === 'Operand' ? [[FORMS.promptValue, spanOf(use)]] : []),
  PromptBinder: (binder) => [[FORMS.promptParameter, spanOf(binder)]],
  VariableUse(use) {
    const meaning = meaningOf(use);
    return meaning?.kind === 'builtin' ? [[builtinFeature(meaning.name), spanOf(use)]] : [];
  },
};

const FINDER_OF_TYPE = new Map(Object.entries(FINDERS) as [string, (node: AstNode) => Found[]][]);

export function formsUsed(nodes: readonly AstNode[]): FeatureUse[] {
  const uses: FeatureUse[] = [];
  for (const node of nodes) {
    const found = FINDER_OF_TYPE.get(node.$type)?.(node);
    if (!found?.length) continue;
    for (const [feature, at] of found) if (at) uses.push({ start: at.start, end: at.end, ...feature });
  }
  return uses;
}
