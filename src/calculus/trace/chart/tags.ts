/**
 * Tells which capture a context came from. Substitution copies a context but keeps its `place` objects, so a place
 * that is made for one capture identifies it, and the machine need not know.
 */
import { chainItems } from '../../algorithms/recursion';
import type { Binding, Meta, Stack } from '../../semantics/machine/state';
import { STATEMENT } from '../../terms/terms';
import type { Node, Place } from '../../terms/terms';
import type { RunEvent, Stay } from './events';

interface Tag {
  readonly capture: RunEvent;
  /** On a binder of a segment. */
  readonly stay?: Stay;
}

const NOWHERE: Place = { owner: STATEMENT, start: 0, end: 0 };

export class Tags {
  private readonly byPlace = new WeakMap<Place, Tag>();

  of({ place }: Node): Tag | undefined {
    return place && this.byPlace.get(place);
  }

  onStack({ frames, end }: Stack, capture: RunEvent): Stack {
    return { frames, end: this.tagged(end, { capture }) };
  }

  onSegment(segment: Meta, capture: RunEvent, stayOf: (binding: Binding) => Stay): Meta {
    return chainItems(segment).reduceRight<Meta>((tail, binding) => {
      const binder = this.tagged(binding.binder, { capture, stay: stayOf(binding) });
      return { head: { binder, stack: this.onStack(binding.stack, capture) }, tail };
    }, undefined);
  }

  private tagged<N extends Node>(node: N, tag: Tag): N {
    const place = { ...(node.place ?? NOWHERE) };
    this.byPlace.set(place, tag);
    return { ...node, place };
  }
}
