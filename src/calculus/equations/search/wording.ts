/** A counterexample as text: two programs to paste, and a sentence about them. */
import { count, LimitReached, SIZE_LIMITS } from '../../program/budget';
import type { Counterexample } from '../../program/results';
import { Stuck } from '../../runtime/faults';
import { variable } from '../../terms/build';
import type { Term } from '../../terms/terms';
import type { Bench, Outcome } from './bench';
import { inContext, programOf } from './candidate';
import type { Trial } from './trial';

export interface Evidence {
  /** The values, the context and both answers. */
  readonly message: string;
  readonly counterexample: Counterexample;
}

const SHOWN_CHARACTERS = 200;
const SHOWN_LINES = 8;
/** In either notation, since a context may hold a `_` of its own. */
const HOLE = variable('□');

export function evidenceOf({ candidate, trials }: Outcome, { sides, evaluation: { printer } }: Bench): Evidence {
  const brief = (term: Term): string => printer.brief(term, true, SHOWN_CHARACTERS);
  const whole = (side: Term): string => {
    const { text, cut } = printer.value(programOf(candidate, side));
    if (!cut) return text;
    throw new LimitReached('size', `a counterexample has more than ${count(SIZE_LIMITS.valueCharacters, 'character')}`);
  };
  const printing = trials[0].output.join('\n') !== trials[1].output.join('\n');
  const told = ({ end, output }: Trial): string => {
    const ending =
      end instanceof Stuck ? `is stuck (${end.message})` : `gives ${typeof end === 'string' ? end : brief(end)}`;
    return printing ? `prints ${linesTold(output)} and ${ending}` : ending;
  };
  const values = [...candidate.values].map(([name, value]) => `${name} = ${brief(value)}`);
  const context = inContext(candidate, HOLE);
  const parts = [
    ...(values.length > 0 ? [`with ${values.join(' and ')}`] : []),
    ...(context === HOLE ? [] : [`in the context ${brief(context)}`]),
    `the left side ${told(trials[0])}`,
    `but the right side ${told(trials[1])}`,
  ];
  return { message: parts.join(', '), counterexample: [whole(sides[0]), whole(sides[1])] };
}

function linesTold(lines: readonly string[]): string {
  if (lines.length === 0) return 'nothing';
  const shown = lines
    .slice(0, SHOWN_LINES)
    .map((line) => (line.length > SHOWN_CHARACTERS ? `${line.slice(0, SHOWN_CHARACTERS)}…` : line));
  return [...shown, ...(lines.length > SHOWN_LINES ? [`${lines.length - SHOWN_LINES} more`] : [])].join(' then ');
}
