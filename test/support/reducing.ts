import { NO_EFFECTS } from '../../src/calculus/runtime/effects';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import { isPlainData, isValue, sizeOf } from '../../src/calculus/terms/term-properties';
import type { Program } from '../../src/calculus/program/program';
import { Redexes, replug } from '../../src/calculus/semantics/reduction/redexes';
import type { Rules } from '../../src/calculus/semantics/reduction/site';
import type { Node } from '../../src/calculus/terms/terms';
import { budget } from './running';

/**
 * Reduces `[*] t`, in the standard order unless `choose` picks a redex from so many. The answer is V if that ends in
 * `[*] V` and V is data; any other normal form is `stuck`.
 */
export function reduced(program: Program, rules: Rules, most: number, choose?: (count: number) => number): string {
  const evaluation = new Evaluation(program, budget(), 'ascii');
  const redexes = new Redexes(rules, evaluation);
  let command: Node = { kind: 'send', target: { kind: 'top' }, term: evaluation.macros.expandAll(program.term) };
  let effects = NO_EFFECTS;
  for (let steps = 0; steps < most && sizeOf(command) < 5000; steps++) {
    const all = choose ? [...redexes.all(command, effects)] : [];
    const redex = choose ? all[choose(all.length)] : redexes.first(command, effects);
    if (!redex) {
      const answer = command.kind === 'send' && command.target.kind === 'top' && command.term;
      return answer && isPlainData(answer) && isValue(answer) ? evaluation.printer.value(answer).text : 'stuck';
    }
    [command, effects] = [replug(redex.path, redex.term), redex.effects ?? effects];
  }
  return 'limit';
}
