/** The macros that bind a prompt around their argument, and which of them goes with an operator. No name is known here. */
import { freeNames, sizeOf } from '../terms/term-properties';
import { isPromptName } from '../terms/terms';
import type { Node, Term } from '../terms/terms';
import { children } from '../terms/tree';
import type { Delimiter, Macro } from './program';
import { TRY } from './sugar';

type Body = Pick<Macro, 'body' | 'parameters'>;
type Binding = Pick<Delimiter, 'prompt' | 'takes' | 'arity' | 'size'>;

/** What a macro's body binds around one of its arguments, if anything. `bindingOf` says the same of a macro in it. */
export function bindingIn(macro: Body, bindingOf: (id: string) => Binding | undefined): Binding | undefined {
  const plain = macro.parameters.filter((name) => !isPromptName(name));
  const holdsArgument = (node: Node): boolean => plain.some((name) => freeNames(node).has(name));
  const pending: { node: Node; parent?: Node }[] = [{ node: macro.body }];
  for (const { node, parent } of pending) {
    if (!holdsArgument(node)) continue;
    const inner = node.kind === 'macro' ? bindingOf(node.id) : undefined;
    const own = node.kind === 'binder' && node.keyword !== 'mu_r' ? { prompt: 0, takes: [], size: 0 } : undefined;
    const found = inner ?? own;
    // Under a `mu`, a binder only puts back the one that a capture took.
    if (!found && node.kind !== 'mu') for (const child of children(node)) pending.push({ node: child, parent: node });
    const prompt = found && promptOf(found.prompt, node, macro);
    if (!found || prompt === undefined) continue;
    const takes = found.takes.length > 0 ? found.takes : takenBy(parent, node);
    return { prompt, takes, arity: macro.parameters.length, size: sizeOf(macro.body) + found.size };
  }
  return undefined;
}

function promptOf(prompt: Binding['prompt'], node: Node, { parameters }: Body): Binding['prompt'] | undefined {
  const given = typeof prompt === 'number' ? children(node)[prompt] : undefined;
  if (given?.kind === 'variable') return parameters.includes(given.name) ? parameters.indexOf(given.name) : undefined;
  return given?.kind === 'prompt' ? given.name : typeof prompt === 'string' ? prompt : undefined;
}

const FUNCTION = 'a function';

/** What the form around a binder does with its value: calls it, or matches it against these constructors. */
function takenBy(parent: Node | undefined, binder: Node): string[] {
  if (parent?.kind === 'apply' && parent.callee === binder) return [FUNCTION];
  if (parent?.kind !== 'case' || parent.subject !== binder) return [];
  return parent.arms.flatMap(({ pattern }) => (pattern.kind === 'fields' ? pattern.tag.name : []));
}

/** The delimiter that best fits an operator, which hands `given` to the binder of `prompt`. */
export function delimiterFor(
  delimiters: readonly Delimiter[],
  operator: string,
  prompt: string,
  given: Term,
): Delimiter | undefined {
  const shape = given.kind === 'lambda' ? FUNCTION : given.kind === 'construct' ? given.tag.name : '';
  const fileOf = (id: string): string => id.slice(0, id.lastIndexOf('#'));
  const merits = ({ id, prompt: bound, takes, neighbours, size }: Delimiter): number[] => [
    takes.length > 0 ? 1 : 0,
    Number(neighbours.includes(operator)),
    Number(bound === prompt),
    Number(fileOf(id) === fileOf(operator)),
    -size,
  ];
  const better = (a: Delimiter, b: Delimiter): number => {
    const [first, second] = [merits(a), merits(b)];
    return second.map((merit, index) => merit - (first[index] ?? 0)).find(Boolean) ?? 0;
  };
  // A delimiter's own code can be carried out from under its binder, and then no other would help.
  if (delimiters.some(({ id }) => id === operator)) return undefined;
  return delimiters
    .filter((each) => typeof each.prompt === 'number' || each.prompt === prompt)
    .filter(({ takes }) => takes.length === 0 || takes.includes(shape))
    .sort(better)[0];
}

/** How a use of it for this prompt starts. */
export function writtenFor({ id, name, prompt: bound }: Delimiter, prompt: string): string {
  if (id === TRY) return `try … handle ${prompt}`;
  return typeof bound === 'string' ? name : `${name} ${'… '.repeat(bound)}${prompt}`;
}
