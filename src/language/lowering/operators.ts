/** Settles precedence in a flat list of operands and operators, without recursion. */
import { construct } from '../../calculus/terms/build';
import { CONS } from '../../calculus/terms/terms';
import type { Operator, Term } from '../../calculus/terms/terms';
import type { Token } from '../syntax/scanner';
import { missing } from './context';
import type { Context, SourceTerm } from './context';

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
  if (operators.length === 0 && operands[0]) return operands[0];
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
    waiting.push({ left: current, operator, level });
    current = right;
  }
  finishAbove(-1);
  return current;
}

/** The index of the first comparison that has another as its left operand, as in `a < b < c`; or -1. */
export function chainedComparison(operators: readonly string[]): number {
  let open: Fixity | undefined;
  return operators.findIndex((operator) => {
    const fixity = FIXITIES.get(operator);
    if (open && fixity?.level === open.level) return true;
    if (fixity?.groups === 'never') open = fixity;
    else if (open && fixity && fixity.level < open.level) open = undefined;
    return false;
  });
}

function operation(context: Context, operator: Token, left: Term, right: Term): Term {
  if (operator.kind === '::') return construct(CONS, [left, right]);
  if (operator.kind !== '$') return { kind: 'binary', operator: operator.kind as Operator, left, right };
  const dollar = context.macroFor(operator);
  if (dollar) return { kind: 'macro', id: dollar.id, name: dollar.name, operands: [left, right], spelling: 'infix' };
  return missing();
}
