/** What a derivation goes on with: an arrow, a `?`, or a rule. */
import { strategiesOf } from '../../../calculus/program/capabilities';
import { SUGAR } from '../../../calculus/program/sugar';
import { coreRulesOf } from '../../../calculus/trace/rule-forms';
import { STEP_ARROWS, takesSteps } from '../../syntax/spellings';
import type { Cursor } from './cursor';
import { keyword, keywordsIn } from './keywords';
import type { NamesInReach } from './names';
import type { Suggestion } from './suggestion';

const ARROWS: readonly Suggestion[] = [
  keyword('-->', 'One step, which is checked.'),
  keyword('-->*', 'Any number of steps, which are checked.'),
];
const EQUATION = keyword('===', 'An equation, which is proved or refuted.');
const BY = keyword('by', 'Names the rule of this step, which is checked too.');

export const GAP: Suggestion = keyword('?', 'A step that is left for the reader.');

export function inDerivation({ before }: Cursor): boolean {
  return before.some(({ kind }) => STEP_ARROWS.has(kind));
}

/** What may follow a whole term, a `?` or a rule. */
export function afterStep(cursor: Cursor): Suggestion[] {
  const { before } = cursor;
  const verb = before[0]?.kind;
  if (!takesSteps(verb) || before.some(({ kind }) => kind === '==>')) return [];
  const lacksRule = inDerivation(cursor) && before.at(-2)?.kind !== 'by';
  return [...(lacksRule ? [BY] : []), ...ARROWS, ...(verb === 'reduce' ? [EQUATION] : [])];
}

/** The core's rules, then the names that a trace may give as rules. */
export function rules({ before, analysis }: Cursor, names: NamesInReach): Suggestion[] {
  const [first, second, third] = before;
  const verb = first?.kind;
  if (!takesSteps(verb)) return [];
  const by = strategiesOf(verb).find((each) => second?.kind === 'by' && each === third?.value) ?? 'value';
  const sugar = [...SUGAR.values()].map(({ name }) => keyword(name));
  return [
    ...coreRulesOf({ verb, by, calculus: analysis.calculus }).map(([rule, form]) => ({
      ...keyword(rule),
      detail: form,
    })),
    ...names.globals('variable').filter(({ kind }) => kind === 'def' || kind === 'macro' || kind === 'builtin'),
    ...keywordsIn(analysis.calculus, sugar),
  ];
}
