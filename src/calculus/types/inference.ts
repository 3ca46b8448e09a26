/** The principal type of a statement's term, after those of the definitions that it reaches. */
import { components } from '../algorithms/components';
import { present } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import type { Term } from '../terms/terms';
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
  /** By effects: an arrow that records the prompts which the term itself uses. */
  readonly effect?: Type;
}

/** A definition's term, and whether it is the library's. */
export type Source = (id: string) => { readonly term: Term; readonly name: string; readonly library: boolean };

/** The definitions that a statement reaches, in groups that use each other, and each after the groups that it uses. */
export function groupsFor(main: Subject, sourceOf: Source, evaluation: Evaluation): Map<string, Subject>[] {
  const subjects = new Map<string, Subject>();

  /** The definitions that a subject names. One of the library's takes the place of its first use. */
  function usedBy(user: Subject): string[] {
    return [...descendants(user.term)].flatMap((node) => {
      evaluation.work();
      if (node.kind !== 'global') return [];
      if (!subjects.has(node.id)) {
        const { term, name, library } = sourceOf(node.id);
        const place = node.place ?? user.place;
        const called = library ? (user.called ?? name) : undefined;
        subjects.set(node.id, { term, place, name, library: library ? name : undefined, called });
      }
      return node.id;
    });
  }

  const groups = components(usedBy(main), (id) => usedBy(present(subjects.get(id))));
  return [...groups].map((ids) => new Map(ids.map((id) => [id, present(subjects.get(id))])));
}

/** Throws `Stuck` if there is none. */
export function infer(evaluation: Evaluation): Typing {
  const { program, declarations, macros } = evaluation;
  const solver = new Solver(evaluation);
  const sourceOf: Source = (id) => {
    const { body, name, library } = declarations.definition(id);
    return { term: macros.expandAll(body), name, library };
  };

  const schemes = new Map<string, Type>();
  /** Definitions that use each other have one type each until all are checked. */
  function check(subject: Subject, type: Type, group?: ReadonlyMap<string, Type>): void {
    new Checker(subject, solver, (id) => group?.get(id) ?? solver.instantiate(present(schemes.get(id)))).check(type);
  }

  const main: Subject = { term: macros.expandAll(program.term), place: program.term.place };
  for (const subjects of groupsFor(main, sourceOf, evaluation)) {
    const group = new Map([...subjects.keys()].map((id) => [id, solver.fresh()]));
    for (const [id, type] of group) check(present(subjects.get(id)), type, group);
    for (const [id, type] of group) schemes.set(id, type);
  }
  const type = solver.fresh();
  check(main, type);
  return { type, prompts: solver.prompts, demands: solver.settleDemands([type, ...solver.prompts.values()]) };
}
