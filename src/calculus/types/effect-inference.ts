/** The type with effects of a statement's term, after those of the definitions that it reaches. */
import { present } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import { parametersOf } from '../terms/functions';
import type { Subject } from './checker';
import { EffectChecker, recursiveType } from './effect-checker';
import { environmentsFor } from './effect-coverage';
import { groupsFor } from './inference';
import type { Typing } from './inference';
import { Solver } from './solver';
import { Specialiser } from './specialising';
import { resolve } from './type';
import type { Compound, Type } from './type';
import { visibleTypes, withoutIdleSlots } from './visible-types';

/** Throws `Stuck` if there is none, or if the statement is not covered. */
export function inferEffects(evaluation: Evaluation): Typing {
  const { term } = evaluation.program;
  const specialiser = new Specialiser(evaluation);
  const main: Subject = { term: specialiser.prepared(term), place: term.place };
  const groups = groupsFor(main, specialiser.sourceOf, evaluation);
  const environments = environmentsFor([main, ...groups.flatMap((group) => [...group.values()])], evaluation);
  const solver = new Solver(evaluation, (own) => environments.packed(environments.fresh(own), own));

  const types = new Map<string, () => Type>();
  function check(subject: Subject, needed: Type): Type {
    new EffectChecker(subject, solver, (id) => present(types.get(id))(), environments).check(needed);
    return needed;
  }
  for (const group of groups) {
    for (const [id, subject] of group)
      types.set(id, recursiveType(parametersOf(subject.term).length, environments, solver));
    const schemes = [...group].map(([id, subject]) => [id, check(subject, present(types.get(id))())] as const);
    for (const [id, scheme] of schemes) types.set(id, () => solver.instantiate(scheme));
  }

  const computation = resolve(check(main, recursiveType(0, environments, solver)())) as Compound;
  const found = present(computation.parts[1]);
  const demands = solver.settleDemands([computation, ...solver.prompts.values()]);
  const roots = [found, withoutIdleSlots(computation), ...solver.prompts.values()];
  const [type = found, effect, ...tops] = visibleTypes(roots, environments.prompts);
  const prompts = new Map([...solver.prompts.keys()].map((name, index) => [name, present(tops[index])]));
  return { type, effect, prompts, demands };
}
