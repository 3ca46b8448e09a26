/** The principal type of a statement's term, after those of the definitions that it reaches. */
import { components } from '../algorithms/components';
import { present } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import { descendants } from '../terms/tree';
import { Checker } from './checker';
import type { Subject } from './checker';
import { Solver } from './solver';
import type { OpenDemand, Type } from './type';

export interface Typing {
  readonly type: Type;
  /** By the name of each global prompt, and `*`. */
  readonly prompts: ReadonlyMap<string, Type>;
  readonly demands: readonly OpenDemand[];
}

/** Throws `Stuck` if there is none. */
export function infer(evaluation: Evaluation): Typing {
  const { program, declarations, macros } = evaluation;
  const solver = new Solver(evaluation);
  const subjects = new Map<string, Subject>();

  /** The definitions that a subject names. One of the library's takes the place of its first use. */
  function usedBy(user: Subject): string[] {
    return [...descendants(user.term)].flatMap((node) => {
      evaluation.work();
      if (node.kind !== 'global') return [];
      if (!subjects.has(node.id)) {
        const { body, name, library } = declarations.definition(node.id);
        const place = node.place ?? user.place;
        subjects.set(node.id, { term: macros.expandAll(body), place, library: library ? name : undefined });
      }
      return node.id;
    });
  }

  const schemes = new Map<string, Type>();
  /** Definitions that use each other have one type each until all are checked. */
  function check(subject: Subject, type: Type, group?: ReadonlyMap<string, Type>): void {
    new Checker(subject, solver, (id) => group?.get(id) ?? solver.instantiate(present(schemes.get(id)))).check(type);
  }

  const main: Subject = { term: macros.expandAll(program.term), place: program.term.place };
  for (const ids of components(usedBy(main), (id) => usedBy(present(subjects.get(id))))) {
    const group = new Map(ids.map((id) => [id, solver.fresh()]));
    for (const [id, type] of group) check(present(subjects.get(id)), type, group);
    for (const [id, type] of group) schemes.set(id, type);
  }
  const type = solver.fresh();
  check(main, type);
  return { type, prompts: solver.prompts, demands: solver.settleDemands([type, ...solver.prompts.values()]) };
}
