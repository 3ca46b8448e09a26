import { chainItems } from '../algorithms/recursion';
import type { Chain } from '../algorithms/recursion';
import { labelOf } from './equivalence';
import { isRefutable } from './patterns';
import { constructorKey } from './terms';
import type { Node, Pattern } from './terms';
import { boundIn, childAt, children, mentioned, patternAt } from './tree';

/** A number for each label seen so far, since a constant may take megabytes to write out. */
export type Labels = Map<ReturnType<typeof labelOf>, number>;

/** A text that two terms share exactly when they are equal up to bound names, given the same `labels`. */
export function canonicalText(root: Node, labels: Labels): string {
  const parts: string[] = [];
  const pending: [Node, Chain<string>][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, bound] = next;
    const [name, label, { length }] = [mentioned(node), labelOf(node), children(node)];
    const index = name === undefined ? -1 : chainItems(bound).indexOf(name);
    if (!labels.has(label)) labels.set(label, labels.size);
    parts.push(`${node.kind} ${length} ${labels.get(label)} ${index < 0 ? (name ?? '') : index}`);
    for (let child = length - 1; child >= 0; child--) {
      const pattern = patternAt(node, child);
      if (pattern) parts.push(...shapeOf(pattern));
      pending.push([
        childAt(node, child),
        boundIn(node, child).reduce<Chain<string>>((tail, head) => ({ head, tail }), bound),
      ]);
    }
  }
  return JSON.stringify(parts);
}

function shapeOf(root: Pattern): string[] {
  const patterns = [root];
  for (const pattern of patterns) if (pattern.kind === 'fields') patterns.push(...pattern.fields);
  return patterns.map((pattern) => {
    if (pattern.kind === 'constant') return `${typeof pattern.value} ${String(pattern.value)}`;
    return pattern.kind === 'fields' ? constructorKey(pattern.tag) : String(isRefutable(pattern));
  });
}
