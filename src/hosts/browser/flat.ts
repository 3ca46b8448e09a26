/**
 * A browser copies a message by recursion, and gives up on a list of some hundreds of items. So a message travels as
 * one flat array. It may hold objects, arrays, maps and sets, and what it shares stays shared.
 */
const [OBJECT, ARRAY, MAP, SET] = [0, 1, 2, 3];

/** For each container, the root first: its kind, the number of its items, and the items. One that is a container is `[index]`. */
export type Flat = readonly unknown[];

export function flatten(root: object): Flat {
  const flat: unknown[] = [];
  const references = new Map<object, [number]>([[root, [0]]]);
  for (const container of references.keys()) {
    const [kind, items] = partsOf(container);
    flat.push(kind, items.length);
    for (const item of items) {
      if (typeof item !== 'object' || item === null) flat.push(item);
      else flat.push(references.get(item) ?? references.set(item, [references.size]).get(item));
    }
  }
  return flat;
}

function partsOf(container: object): [kind: number, items: readonly unknown[]] {
  if (Array.isArray(container)) return [ARRAY, container];
  if (container instanceof Set) return [SET, [...container]];
  const pairs: unknown[] = [];
  for (const [key, value] of container instanceof Map ? container : Object.entries(container)) pairs.push(key, value);
  return [container instanceof Map ? MAP : OBJECT, pairs];
}

export function unflatten(flat: Flat): unknown {
  const starts: number[] = [];
  for (let at = 0; at < flat.length; at += 2 + (flat[at + 1] as number)) starts.push(at);
  const containers = starts.map((at) => emptyOf(flat[at]));
  const itemAt = (at: number): unknown => (Array.isArray(flat[at]) ? containers[flat[at][0] as number] : flat[at]);
  for (const [index, start] of starts.entries()) {
    const container = containers[index];
    for (let at = start + 2, end = at + (flat[start + 1] as number); at < end;) {
      const item = itemAt(at++);
      if (Array.isArray(container)) container.push(item);
      else if (container instanceof Set) container.add(item);
      else if (container instanceof Map) container.set(item, itemAt(at++));
      else (container as Record<string, unknown>)[item as string] = itemAt(at++);
    }
  }
  return containers[0];
}

function emptyOf(kind: unknown): object {
  return kind === ARRAY ? [] : kind === MAP ? new Map() : kind === SET ? new Set() : {};
}
