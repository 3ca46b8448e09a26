/** Other ways to write the arrow of a step. */
import { patternEnds } from '../scanner';
import type { Edit, Span } from '../spans';
import { takesSteps } from '../spellings';
import type { Found, Pass } from './habit';
import type { Source } from './source';

/** Such as `=b>`, `=n*>` and `=b:w>`. */
export const ELSA_STEP = /=(?:[a-z]?\*|[a-z~])(?::\w)?>/y;

const ARROW = /(?:\|?-+>|~+>|=>)>?[*∗]?|[→⟶↦⟼⇒⟹⇝↝↠][*∗]?|===|≡|=(?![=>])/y;
const OURS = /^(?:-->\*?|[→⟶↦][*∗]?|↠|===|≡)$/;
/** The `β` of `→β`, `→_β` or `→_{beta}`. A bare `μ` would start a term. */
const SUBSCRIPT = /(?:([βηᵦ])(?:_?v|ᵥ)?|_\{?([\p{L}\d_]+)\}?)[*∗]?(?=\s)/uy;
const RULES: Readonly<Record<string, string>> = { β: 'beta', ᵦ: 'beta', η: 'eta', μ: 'mu' };

const PURPOSES: Readonly<Record<string, string>> = {
  '-->': 'a step',
  '-->*': 'any number of steps',
  '===': 'an equation',
};

/** From the arrow to the end of its subscript. */
interface Arrow extends Span {
  readonly at: number;
  readonly written: string;
  readonly rule: string | undefined;
}

/** Elsa's steps that rename or unfold are single steps in lmu too. */
export function fromElsa(step: string): string {
  return /[*~]/.test(step) ? '-->*' : step.startsWith('=e') ? '===' : '-->';
}

export const stepArrows: Pass = (source) => {
  const ends = patternEnds(source.tokens);
  const arrows = source.tokens.flatMap((token, at) => (ends.has(token) ? [] : (arrowAt(source, at) ?? [])));
  return arrows.flatMap((arrow, index) => {
    const statement = source.statementStart(arrow.at);
    const [previous, next] = [arrows[index - 1], arrows[index + 1]].map((other) =>
      other && source.statementStart(other.at) === statement ? other : undefined,
    );
    const isEval = source.is(statement, 'eval');
    // Alone in its line and its `eval`, `=` is more likely a comparison.
    if (arrow.written === '=' && isEval && !previous && !next && !source.startsLine(arrow.at)) return [];
    return respelled(source, arrow, meaningOf(source, arrow, isEval), next) ?? [];
  });
};

function arrowAt(source: Source, at: number): Arrow | undefined {
  const followsStep = source.endsTerm(at - 1) || source.is(at - 1, '?') || source.is(at - 2, 'by');
  if (!followsStep || !takesSteps(source.kind(source.statementStart(at)))) return undefined;
  const found = source.match(at, ELSA_STEP) ?? source.match(at, ARROW);
  if (!found || !isOutermost(source, at)) return undefined;
  SUBSCRIPT.lastIndex = found.end;
  const [subscript = '', letter, name = letter] = SUBSCRIPT.exec(source.text) ?? [];
  const rule = letter === undefined || source.isFree(at, subscript) ? name : undefined;
  const end = found.end + (rule === undefined ? 0 : subscript.length);
  return { at, start: found.start, end, written: found.groups[0] ?? '', rule };
}

/** The last arm of a `case` has nothing to close it. */
function isOutermost(source: Source, at: number): boolean {
  let parent = source.parents[at] ?? -1;
  while (source.is(parent, 'of') && source.visit()) parent = source.parents[parent] ?? -1;
  return parent < 0;
}

function meaningOf({ text }: Source, { written, start, end }: Arrow, isEval: boolean): string {
  if (/^=[^=>]/.test(written)) return fromElsa(written);
  if (/[*∗↠]|>>/.test(text.slice(start, end))) return '-->*';
  return /===|≡/.test(written) || (written === '=' && !isEval) ? '===' : '-->';
}

function respelled(source: Source, arrow: Arrow, ours: string, next: Arrow | undefined): Found | undefined {
  const { at, start, end, written, rule } = arrow;
  if (rule === undefined && OURS.test(written)) return undefined;
  const edits: Edit[] = [{ start, end, text: ours }];
  const shown = source.text.slice(start, end);
  if (rule === undefined || ours !== '-->') {
    const answer = /^(?:=>|⇒|⟹)$/.test(shown) ? ' or `==>` for the answer,' : '';
    return { start, end, message: `write \`${ours}\` for ${PURPOSES[ours]},${answer} not \`${shown}\``, edits };
  }
  const by = `by ${RULES[rule] ?? rule}`;
  const isEnd = (each: number): boolean => source.is(each, 'by', '==>') || source.startsStatement(each);
  const after = source.find(at + 1, isEnd, next?.at);
  if (!source.is(after, 'by')) edits.push(source.after(after - 1, ` ${by}`));
  return { start, end, message: `the rule goes after the term; write \`--> … ${by}\`, not \`${shown}\``, edits };
}
