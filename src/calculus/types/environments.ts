/**
 * The type of the dynamic environment at a point of a run. It has the type of the nearest binder of each prompt.
 *
 * If the statement captures at a prompt, its `delimiter`, the binders of the others can be taken away and put back
 * under a delimiter of another type. So for each of those it also has the delimiter's type that is `due` when a value
 * reaches that binder, and it has both again as they are just inside the delimiter, where a capture goes on.
 */
import { present } from '../algorithms/recursion';
import type { Solver } from './solver';
import { ANSWER_PROMPT, headNamed, resolve } from './type';
import type { Compound, Type } from './type';

export const ENVIRONMENT = headNamed('environment');

/** What is known of the binders of one prompt. */
export interface Slot {
  readonly type: Type;
  readonly due?: Type;
}

export type Slots = ReadonlyMap<string, Slot>;

export interface Environment {
  readonly nearest: Slots;
  /** For the prompts other than the delimiter. */
  readonly atDelimiter: Slots;
}

export class Environments {
  /** The answer prompt first. */
  readonly prompts: readonly string[];
  /** The prompts whose binders a capture can pass. */
  readonly passed: readonly string[];

  constructor(
    prompts: Iterable<string>,
    readonly delimiter: string | undefined,
  ) {
    this.prompts = inPrintOrder(prompts);
    this.passed = delimiter === undefined ? [] : this.prompts.filter((prompt) => prompt !== delimiter);
  }

  fresh(solver: Solver): Environment {
    return this.made(() => solver.fresh());
  }

  /** As one type, whose first parts are those of the nearest binders, in the order of `prompts`. */
  packed({ nearest, atDelimiter }: Environment, solver: Solver): Type {
    const slots = [
      this.prompts.map((prompt) => nearest.get(prompt)),
      this.passed.map((prompt) => atDelimiter.get(prompt)),
    ];
    const all = slots.flat().map(present);
    return solver.make(ENVIRONMENT, [...all.map(({ type }) => type), ...all.flatMap(({ due }) => due ?? [])]);
  }

  unpacked(type: Type): Environment {
    const parts = (resolve(type) as Compound).parts.values();
    return this.made(() => parts.next().value as Type);
  }

  /** Asks for the types in the order of `packed`. */
  private made(next: () => Type): Environment {
    const types = [this.prompts, this.passed].map((prompts) => prompts.map((prompt) => ({ prompt, type: next() })));
    const [nearest, atDelimiter] = types.map(
      (slots) =>
        new Map(
          slots.map(({ prompt, type }) => [prompt, { type, due: this.passed.includes(prompt) ? next() : undefined }]),
        ),
    );
    return { nearest: present(nearest), atDelimiter: present(atDelimiter) };
  }
}

export function inPrintOrder(prompts: Iterable<string>): string[] {
  return [...prompts].sort().sort((a, b) => Number(b === ANSWER_PROMPT) - Number(a === ANSWER_PROMPT));
}

export function withSlot({ nearest, atDelimiter }: Environment, prompt: string, slot: Slot): Environment {
  return { nearest: new Map(nearest).set(prompt, slot), atDelimiter };
}
