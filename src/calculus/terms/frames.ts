/** Evaluation frames: which parts of a term are evaluated before it reduces, and in what order. */
import type { DynamicForm, MacroUse, Term } from './terms';
import { childAt, withChild } from './tree';

/** A term of which one child counts as a hole: `□ t`, `V □`, `V + □`, `if □ then t else u`. */
export interface Frame {
  readonly term: Term;
  readonly hole: number;
}

export function fill({ term, hole }: Frame, inside: Term): Term {
  return childAt(term, hole) === inside ? term : withChild(term, hole, inside);
}

/** A term taken apart as E[t]: the frames of E, outermost first, and t. */
export type Split = readonly [frames: readonly Frame[], inside: Term];

/** Splits a term at the part that child numbers lead to. */
export function framesAlong(whole: Term, path: readonly number[]): Split {
  let term = whole;
  const frames = path.map((hole) => {
    const frame = { term, hole };
    term = childAt(term, hole);
    return frame;
  });
  return [frames, term];
}

/** Says which arguments of a macro are prompts. Only those are evaluated before it expands. */
export interface PromptPositions {
  promptPositions(use: MacroUse): readonly number[];
}

const NONE: readonly number[] = [];
const FIRST: readonly number[] = [0];
const BOTH: readonly number[] = [0, 1];

/** The body of a `dlet` is evaluated inside it, so the binding is a frame. */
const DYNAMIC: Readonly<Record<DynamicForm['form'], readonly number[]>> = {
  dlet: [1, 2],
  dlet_r: [1, 2],
  call: [1],
  hand: [1],
  read: NONE,
  split: NONE,
  restore: NONE,
};

/** The children that call-by-value evaluates, left to right. */
export function strictChildren(term: Term, macros: PromptPositions): readonly number[] {
  switch (term.kind) {
    case 'apply':
      return BOTH;
    case 'binary':
      return term.operator === ';' || term.operator === '&&' || term.operator === '||' ? FIRST : BOTH;
    case 'negate':
    case 'if':
    case 'let':
    case 'case':
      return FIRST;
    case 'construct':
      return term.fields.map((_, index) => index);
    case 'macro':
      return macros.promptPositions(term);
    case 'dynamic':
      return DYNAMIC[term.form];
    case 'variable':
    case 'global':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'lambda':
    case 'recursive':
    case 'mu':
    case 'binder':
    case 'placeholder':
      return NONE;
  }
}
