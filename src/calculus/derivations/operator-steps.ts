/** In `reduce`, the step of a control operator, as `eval` takes it, at any delimiter of the term. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { replug } from '../semantics/reduction/redexes';
import { variable } from '../terms/build';
import { substitute } from '../terms/substitution';
import { freeNames } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { isCoKey, mapChildren } from '../terms/tree';
import { TermPoint } from '../trace/machine/term-point';
import { unlessStuck } from '../trace/running-ahead';
import { partsOf } from './misplaced';
import type { Step, Theory } from './theory';

/** The machine runs each part by itself, so the caller must check that the whole term reduces to what is given. */
export function* operatorSteps(theory: Theory, whole: Term): Generator<Pick<Step, 'rule' | 'term'>> {
  for (const { node, path } of partsOf(whole)) {
    if (node.kind !== 'macro' && node.kind !== 'binder') continue;
    // The machine stops at a free variable, but passes a value that it cannot look into.
    const names = [...freeNames(node)].filter((key) => !isCoKey(key));
    const term = substitute(node, new Map(names.map((name) => [name, { kind: 'placeholder', symbol: 'value', name }])));
    const start = { term, effects: theory.effectsAt(whole) };
    const point = unlessStuck(() => TermPoint.start(theory.evaluation, 'source', start));
    for (const step of point ? theory.stepsFrom({ point, level: 'source' }) : []) {
      if (step.cursor.point.byControl || step.cursor.point.rule !== step.rule)
        yield { rule: step.rule, term: replug(path, withVariables(step.term, names)) as Term };
    }
  }
}

/** Puts the names back. No name of the user's starts with a digit, so the first stage captures none. */
function withVariables(root: Term, names: readonly string[]): Term {
  function* visit(node: Node): Recursion<Node> {
    return node.kind === 'placeholder' ? variable(`0${node.name}`) : yield* mapChildren(node, visit);
  }
  return substitute(recurse(visit(root)) as Term, new Map(names.map((name) => [`0${name}`, variable(name)])));
}
