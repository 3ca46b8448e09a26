/** Settles precedence in a flat list of operands and operators, without recursion. */
import { construct } from '../../calculus/terms/build';
import { CONS } from '../../calculus/terms/terms';
import type { Operator, Term } from '../../calculus/terms/terms';
import type { SourceTerm } from '../workspace/analysis';
import { FORMS } from '../checks/calculi';
import type { Token } from '../syntax/scanner';
import { DOLLAR } from './context';
import type { Context } from './context';
import { missing } from './names';

interface Fixity {
  readonly level: number;
  readonly groups: 'left' | 'right' | 'never';
}

/** Loosest first. */
const LEVELS: readonly (readonly [Fixity['groups'], string])[] = [
  ['right', ';'],
  ['right', '$'],
  ['right', '||'],
  ['right', '&&'],
  ['never', '== != < <= > >='],
  ['right', ':: ++'],
  ['left', '+ -'],
  ['left', '* / %'],
];

const FIXITIES: ReadonlyMap<string, Fixity> = new Map(
  LEVELS.flatMap(([groups, operators], level) =>
    operators.split(' ').map((operator) => [operator, { level, groups }] as const),
  ),
);

export function combine(context: Context, operands: readonly SourceTerm[], operators: readonly Token[]): SourceTerm {
  const waiting: { left: SourceTerm; operator: Token; level: number }[] = [];
  let current = operands[0] ?? { start: 0, end: 0, term: missing() };
  const finishAbove = (level: number): void => {
    for (let top = waiting.at(-1); top && top.level > level; top = waiting.at(-1)) {
      const { left, operator } = top;
      const term = operation(context, operator, left.term, current.term);
      current = context.term(term, { start: left.start, end: current.end }, [operator]);
      waiting.pop();
    }
  };
  for (const [index, operator] of operators.entries()) {
    const right = operands[index + 1];
    const fixity = FIXITIES.get(operator.kind);
    if (!right || !fixity) break;
    const { level, groups } = fixity;
    finishAbove(groups === 'left' ? level - 1 : level);
    if (groups === 'never' && waiting.at(-1)?.level === level) {
      context.malformed(operator, 'comparisons do not chain; write `a < b && b < c`, or add parentheses');
    }
    waiting.push({ left: current, operator, level });
    current = right;
  }
  finishAbove(-1);
  return current;
}

function operation(context: Context, operator: Token, left: Term, right: Term): Term {
  if (operator.kind === '::') return construct(CONS, [left, right]);
  if (operator.kind !== '$') return { kind: 'binary', operator: operator.kind as Operator, left, right };
  context.uses(FORMS.dollar, operator);
  const dollar = context.global(DOLLAR, operator);
  if (dollar) return { kind: 'macro', id: dollar.id, name: dollar.name, operands: [left, right], infix: true };
  return missing();
}
