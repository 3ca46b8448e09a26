/** The definitions, macros and builtins that steps name after `by`. Any other name is left for the checker to judge. */
import { isBuiltinName } from '../../calculus/builtins/builtins';
import { isCoreRule, isDynamicRule } from '../../calculus/trace/rule-forms';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/nodes';
import { keyOf } from './namespaces';
import type { Occurrence } from './occurrences';
import type { TopLevelScope } from './top-level-names';

/** `used` are the keys of the top-level names in the statement's terms. */
export function ruleOccurrences(
  steps: readonly ast.Step[],
  { find, dynamic = false }: Pick<TopLevelScope, 'find' | 'dynamic'>,
  used: ReadonlySet<string>,
): Occurrence[] {
  return steps.flatMap(({ rule }): Occurrence[] => {
    if (rule?.text === undefined) return [];
    const [name, key] = [rule.text, keyOf('variable', rule.text)];
    // A file that defines `return` may still mean the rule of that name.
    if ((isCoreRule(name) || (dynamic && isDynamicRule(name))) && !used.has(key)) return [];
    const declared = find(key);
    const use = { ...spanOf(rule), name, namespace: 'variable', role: 'use' } as const;
    if (declared?.kind === 'def' || declared?.kind === 'macro') return [{ ...use, declaration: declared.id }];
    return !declared && isBuiltinName(name) ? [{ ...use, builtin: true }] : [];
  });
}
