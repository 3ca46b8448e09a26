/** What a statement uses from outside the document's calculus. */
import { CALCULI } from '../../calculus/program/program';
import type { Calculus } from '../../calculus/program/program';
import type { Fix } from '../syntax/spans';
import { contains, DEFAULT_CALCULUS, has, smallestWith } from '../checks/calculi';
import type { Feature, FeatureUse } from '../checks/calculi';
import { keyOf } from '../scoping/namespaces';
import { libraryOf } from './library';
import type { LoweredStatement } from '../reading/read-statement';
import type { SourceFile } from './source-file';

const NONE: readonly FeatureUse[] = [];

/** Its forms that the calculus lacks, and its unknown names that a larger calculus's library has. */
export function foreignUses(
  { forms, unknowns, syntaxProblem }: LoweredStatement,
  calculus: Calculus,
): readonly FeatureUse[] {
  if (syntaxProblem || (calculus === DEFAULT_CALCULUS && forms.every((use) => has(calculus, use)))) return NONE;
  const names = [...unknowns.values()].flatMap(({ start, end, name, namespace }) => {
    const since = CALCULI.find((each) => libraryOf(each).declared.has(keyOf(namespace, name)));
    return since ? { start, end, what: `\`${name}\``, since } : [];
  });
  return [...forms, ...names].filter((use) => !has(calculus, use));
}

export function lacking(calculus: Calculus, { what, since }: Feature): string {
  return `\`${calculus}\` has no ${what}; the smallest calculus that does is \`${since}\``;
}

/** Moves the file up to a calculus that also has all it had. The offsets count from `base`. */
export function widening({ calculus, calculusName }: SourceFile, needed: Calculus, base: number): Fix[] {
  if (!calculusName) return [];
  const text = smallestWith([calculus, needed]);
  // No calculus has both control and dynamic binding.
  if (!contains(text, calculus) || !contains(text, needed)) return [];
  const edit = { start: calculusName.start - base, end: calculusName.end - base, text };
  return [{ title: `Change the calculus to \`${text}\``, edits: [edit] }];
}
