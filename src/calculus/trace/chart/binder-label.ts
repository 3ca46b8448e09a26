import { symbol } from '../../printing/words';
import { TRY } from '../../program/sugar';
import type { Evaluation } from '../../runtime/evaluation';
import { writtenName } from '../../terms/terms';
import type { Binder } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import { absorbingMacro } from '../machine/source-steps';
import type { Focus } from '../machine/stepping';

/** The macro that a binder belongs to, with its prompts; or else the binder itself. */
export function binderLabel(focus: Focus & { readonly node: Binder }, evaluation: Evaluation): string {
  const { printer, macros } = evaluation;
  const use = absorbingMacro(focus, evaluation);
  if (!use) return symbol(`${focus.node.keyword} `, printer.notation) + printer.brief(focus.node.prompt);
  const prompts = macros.promptPositions(use).map((index) => printer.brief(childAt(use, index)));
  return [use.id === TRY ? 'try … handle' : writtenName(use), ...prompts].join(' ');
}
