/** What the first pass leaves, as a term of `lambda_dynamic`. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { builtinTerm } from '../../builtins/builtins';
import type { Calculus } from '../../program/program';
import { apply, lambda, UNIT, variable } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import { dynamicForm } from '../../terms/dynamic';
import { freshName } from '../../terms/substitution';
import { freeNames, isPlainData } from '../../terms/term-properties';
import { UNUSED } from '../../terms/terms';
import type { Lambda, Node, Term, Variable } from '../../terms/terms';
import { descendants, mapChildren } from '../../terms/tree';
import { asDynamic } from './forms';

export function dynamicImage(image: Term, calculus: Calculus, segmentHint: string): Term {
  // `[D]` must not also be the list of a constructor or a definition.
  const taken = new Set([
    ...tagsIn(image).map(({ name }) => name),
    ...freeNames(image),
    ...[...descendants(image)].flatMap((node) => (node.kind === 'global' ? [node.name] : [])),
  ]);
  const segments = new Map<string, string>();
  const segmentFor = (name: string): string => {
    const segment = segments.get(name) ?? freshName(segmentHint, (each) => taken.has(each));
    segments.set(name, segment);
    taken.add(segment);
    return segment;
  };

  function lookup(prompt: Term, { parameter, body }: Lambda): Term {
    // With one prompt nothing is passed, so the receiver takes no Δ (Fig. 45).
    if (calculus === 'lambda_mu_tp_0') return dynamicForm('hand', [prompt, body]);
    const k = freshName('k', (each) => freeNames(body).has(each));
    const receiver = body.kind === 'lambda' ? body : lambda(k, apply(body, variable(k)));
    return dynamicForm('split', [prompt, receiver], parameter.kind === 'bind' ? segmentFor(parameter.name) : UNUSED);
  }

  function* convert(original: Node): Recursion<Node> {
    if (isPlainData(original)) return original;
    const node = yield* mapChildren(original, convert);
    const found = asDynamic(node);
    if (!found) return node;
    const { form, operands } = found;
    switch (form) {
      case 'dlet':
      case 'dlet_r':
      case 'call':
        return dynamicForm(form, operands);
      case 'lookup':
        return lookup(operands[0], operands[1] as Lambda);
      case 'restore':
        return dynamicForm(form, [operands[1]], segmentFor((operands[0] as Variable).name));
      case 'fresh':
        return apply(operands[0], apply(builtinTerm('newPrompt'), UNIT));
      case 'answer':
        return operands[0];
    }
  }

  return recurse(convert(image)) as Term;
}
