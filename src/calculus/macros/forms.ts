import { variable } from '../terms/build';
import { match } from '../terms/patterns';
import { substitute } from '../terms/substitution';
import { freeNames, isValue, sizeOf } from '../terms/term-properties';
import { isPromptName } from '../terms/terms';
import type { Node, Term } from '../terms/terms';
import { children, descendants } from '../terms/tree';

/**
 * A macro's expansion with holes for its arguments. The first form is the whole expansion. A macro that starts by naming
 * its arguments, as `alloc` does with `let s = v in`, has a further form for what each such `let` leaves.
 */
export interface Form {
  readonly template: Term;
  /** The variables that stand for the arguments, in order. */
  readonly holes: readonly string[];
  /** The holes that only a value may fill. */
  readonly values: ReadonlySet<string>;
  /**
   * The innermost compound node. Operators rebuild the binders around it, but only the macro makes this one, so its
   * origin tells a use of the macro from a term that merely looks like one.
   */
  readonly witness: Node;
  readonly height: number;
}

/** Larger expansions are shown as they are: nobody would follow them as a single step. */
const LARGEST_TEMPLATE = 200;

export function formsOf(expansion: Term, parameters: readonly string[]): Form[] {
  if (sizeOf(expansion) > LARGEST_TEMPLATE) return [];
  // No name of the user's holds `?`, so holes cannot be shadowed.
  const holes = parameters.map((name) => `${name}?`);
  let template = substitute(expansion, new Map(parameters.map((name) => [name, variable(`${name}?`)])));
  const uses = variablesIn(template, () => true);
  if (holes.some((hole) => !isPromptName(hole) && uses.filter((name) => name === hole).length > 1)) return [];

  const forms: Form[] = [];
  let values = new Set<string>();
  // A macro use is not a value, so folding a value back into one would make it look as if it could still step.
  while (!isValue(template) && children(template).length > 0 && holes.every((hole) => freeNames(template).has(hole))) {
    forms.push({ template, holes, values, ...innermost(template) });
    if (template.kind !== 'let' || !isValue(template.value)) break;
    const matched = match(template.pattern, template.value);
    if (matched.kind !== 'matched') break;
    values = new Set([...values, ...variablesIn(template.value, (node) => node.kind === 'construct')]);
    template = substitute(template.body, matched.bindings);
    if (sizeOf(template) > LARGEST_TEMPLATE) break;
  }
  return forms;
}

function variablesIn(term: Term, enter: (node: Node) => boolean): string[] {
  return [...descendants(term, enter)].flatMap((node) => (node.kind === 'variable' ? [node.name] : []));
}

function innermost(template: Term): { witness: Node; height: number } {
  let witness: Node = template;
  let height = 0;
  for (let level: Node[] = [template]; level[0]; height++) {
    witness = level[0];
    level = level.flatMap(children).filter((node) => children(node).length > 0);
  }
  return { witness, height };
}
