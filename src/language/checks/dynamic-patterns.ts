/** A prompt in a pattern of `lambda_dynamic` is either quoted, or a dynamic parameter that can take effect. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import { isDynamicParameter } from '../scoping/dynamic-parameters';
import { spanOf } from '../syntax/nodes';
import type { Problem } from '../syntax/spans';

export function dynamicPatternProblems(nodes: readonly AstNode[]): Problem[] {
  const binders = nodes.filter((node) => node.$type === 'PromptBinder') as ast.PromptBinder[];
  const lexical = new Set(binders.filter((each) => !isDynamicParameter(each)).map(({ name }) => name));
  return binders.flatMap((binder): Problem[] => {
    const { name, $container: form } = binder;
    const { start, end } = spanOf(binder);
    const fixes = [{ title: `Write \`'${name}\``, edits: [{ start, end: start, text: "'" }] }];
    const error = (message: string): Problem[] => [{ start, end, severity: 'error', message, fixes }];
    const quote = `write \`'${name}\` to match the name of a dynamic variable`;
    if (!isDynamicParameter(binder)) {
      const isLexical = form.$type === 'QuotedPattern' || form.$type === 'MacroDef';
      return isLexical ? [] : error(`only \`dlet\` or a parameter binds \`${name}\`; ${quote}`);
    }
    if ((form as ast.Lambda).parameters.at(-1) !== binder)
      return error(`\`${name}\` would be unbound again before the next argument comes; put it last, or ${quote}`);
    return lexical.has(name)
      ? error(`a pattern of this statement names \`${name}\`; bind it with \`dlet ${name} = … in\`, or ${quote}`)
      : [];
  });
}
