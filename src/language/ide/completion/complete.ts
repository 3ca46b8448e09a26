/** What to offer at a cursor. */
import type { Analysis } from '../../workspace/analysis';
import type { Span } from '../../syntax/spans';
import { FORMS, has } from '../../checks/calculi';
import type { Disk } from '../../files/disk';
import { isVerb, strategiesOf } from '../../../calculus/program/capabilities';
import { nextToken } from '../../syntax/scanner';
import { RESERVED_WORDS, STEP_ARROWS, takesSteps } from '../../syntax/spellings';
import { type Cursor, cursorAt } from './cursor';
import {
  BINDERS,
  BOOLEANS,
  CALCULUS_NAMES,
  COMMAND,
  OPERANDS,
  STATEMENTS,
  STRATEGIES,
  keyword,
  keywordsIn,
} from './keywords';
import { NamesInReach } from './names';
import { symbolsAt } from './notation';
import { pathsAt } from './paths';
import { type Place, placeAfter } from './place';
import { GAP, afterStep, inDerivation, rules } from './steps';
import type { Suggestion } from './suggestion';

/** After these an editor asks unprompted. A backslash is not one: it starts every λ. */
export const TRIGGERS = ['[', '^', '"', '/'];

const MOST_SUGGESTIONS = 300;

const ENDS_OPERAND: ReadonlySet<string> = new Set('NAME UPPER PROMPT INT STRING true false stuck ) ] ⟩'.split(' '));

export interface Completion {
  /** The best first. */
  readonly suggestions: readonly Suggestion[];
  /** What a suggestion replaces, unless it says otherwise. */
  readonly word: Span;
  /** Whether typing on may bring suggestions that are not here. */
  readonly incomplete: boolean;
}

/** `triggered` says that one of `TRIGGERS` was typed, which in most places calls for nothing. */
export function complete(analysis: Analysis, offset: number, triggered: boolean = false, disk?: Disk): Completion {
  const cursor = cursorAt(analysis, offset);
  const { word, typed, quoted, before } = cursor;
  const only = (suggestions: readonly Suggestion[], incomplete = false): Completion => ({
    suggestions,
    word,
    incomplete,
  });
  if (quoted) return only(before[0]?.kind === 'import' && before[1] === quoted ? pathsAt(cursor, disk) : []);
  const place = placeAfter(before);
  if (triggered && typed !== '^' && place.expecting !== 'target') return only([]);
  const symbols = symbolsAt(cursor);
  const found = matching(symbols && typed === '' ? [] : candidates(cursor, place, disk), typed);
  const incomplete = symbols !== undefined || found.length > MOST_SUGGESTIONS;
  return only([...(symbols ?? []), ...found.slice(0, MOST_SUGGESTIONS)], incomplete);
}

/** Those that have the typed letters in order, each label once. Those that start with them come first. */
function matching(suggestions: readonly Suggestion[], typed: string): Suggestion[] {
  const letters = [...typed.toLowerCase()];
  const seen = new Set<string>();
  const fitting = suggestions.filter(({ label }) => {
    const lower = label.toLowerCase();
    let from = 0;
    return (
      letters.every((letter) => (from = lower.indexOf(letter, from) + 1) > 0) && !seen.has(label) && seen.add(label)
    );
  });
  const rank = ({ label }: Suggestion): number => (label === typed ? 0 : label.startsWith(typed) ? 1 : 2);
  return fitting.sort((a, b) => rank(a) - rank(b));
}

function candidates(cursor: Cursor, place: Place, disk?: Disk): readonly Suggestion[] {
  const { before, analysis, word } = cursor;
  const [first, second] = before;
  const last = before.at(-1);
  if (!first || !last || cursor.statement?.kind === 'stray') return STATEMENTS;
  const gap = analysis.text.slice(last.end, word.start);
  const atMargin = /[\r\n]$/.test(gap);
  const mayEnd = ENDS_OPERAND.has(last.kind) || place.expecting === 'step';
  const next = atMargin || (/[\r\n]/.test(gap) && mayEnd && !place.awaited) ? STATEMENTS : [];
  switch (first.kind) {
    case 'import':
      return second ? STATEMENTS : pathsAt(cursor, disk);
    case 'calculus':
      return second ? STATEMENTS : CALCULUS_NAMES;
    case 'data':
    case 'free':
      return atMargin ? STATEMENTS : [];
  }
  if (second?.kind === 'by' && before.length <= 3) return before.length === 2 ? strategies(cursor, first.kind) : [];
  const inside = inStatement(cursor, place);
  return atMargin && mayEnd ? [...next, ...inside] : [...inside, ...next];
}

function strategies({ analysis, word }: Cursor, verb: string): Suggestion[] {
  const name = nextToken(analysis.text, word.start);
  const colon = name?.kind === 'NAME' ? nextToken(analysis.text, name.end) : name;
  const choices = isVerb(verb) ? strategiesOf(verb) : [];
  return choices.map((by) => ({ ...keyword(by, STRATEGIES[by]), text: colon?.kind === ':' ? by : `${by}: ` }));
}

function inStatement(cursor: Cursor, place: Place): readonly Suggestion[] {
  const { typed, before } = cursor;
  const { expecting } = place;
  const names = new NamesInReach(cursor, expecting);
  const hatted = typed.startsWith('^');
  switch (expecting) {
    case 'new':
      return [];
    case 'rule':
      return rules(cursor, names);
    case 'step':
      return afterStep(cursor);
    case 'prompt':
    case 'mu':
      if (before.at(-1)?.kind === 'PROMPT' || (expecting === 'mu' && before.at(-1)?.kind !== 'mu')) return [];
      return expecting === 'prompt' || hatted || typed === '' ? names.prompts() : [];
    case 'command':
      return [COMMAND];
    case 'target':
      if (before.at(-1)?.kind !== '[') return [];
      return [
        ...names.locals('covariable', 'segment'),
        ...names.globals('covariable'),
        ...names.prompts(),
        keyword('*', 'The top level: what is sent here is the answer.'),
      ];
    case 'pattern':
      // Any other word is a new name, which no suggestion should replace.
      if (typed === '') return [...names.globals('constructor'), ...BOOLEANS];
      return /^\p{Lu}/u.test(typed) ? names.globals('constructor') : [];
    case 'term':
      if (!hatted) return terms(cursor, place, names);
      return has(cursor.analysis.calculus, FORMS.promptValue) ? names.prompts() : [];
  }
}

function terms(cursor: Cursor, { awaited = '' }: Place, names: NamesInReach): Suggestion[] {
  const { before, analysis } = cursor;
  const last = before.at(-1)?.kind ?? '';
  const isArgument = ENDS_OPERAND.has(last) && !closesTarget(cursor);
  const steps = isArgument && awaited === '' ? afterStep(cursor) : [];
  return [
    ...(isArgument && RESERVED_WORDS.has(awaited) ? [keyword(awaited)] : []),
    ...(inDerivation(cursor) ? steps : []),
    ...(last === '[' && analysis.calculus === 'lambda_dynamic' ? names.locals('segment') : []),
    ...names.locals('variable'),
    ...(last === '==>' ? [keyword('stuck', 'Expects the statement to be stuck.')] : []),
    ...names.globals('variable', 'constructor'),
    ...names.locals('prompt'),
    ...keywordsIn(analysis.calculus, isArgument ? BINDERS : [...OPERANDS, ...BINDERS]),
    ...BOOLEANS,
    ...steps,
    ...(STEP_ARROWS.has(last) ? [GAP] : []),
    ...(isVerb(last)
      ? [keyword('by', takesSteps(last) ? 'Chooses how arguments are passed.' : 'Chooses the type system.')]
      : []),
  ];
}

function closesTarget({ before }: Cursor): boolean {
  return before.at(-1)?.kind === ']' && placeAfter(before.slice(0, -1)).expecting === 'target';
}
