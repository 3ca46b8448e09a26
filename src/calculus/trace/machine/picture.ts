/** The meta-context as nested boxes. */
import { chainItems, present } from '../../algorithms/recursion';
import { symbol } from '../../printing/words';
import type { Evaluation } from '../../runtime/evaluation';
import type { Binding, Control, Stack } from '../../semantics/machine/state';
import { HOLE } from '../../terms/build';
import { fill } from '../../terms/frames';
import { withTerm } from '../../terms/parts';
import { writtenName } from '../../terms/terms';
import type { Node } from '../../terms/terms';
import type { Box, ContextChange, Picture } from '../views';
import { wholeMeta } from './context-changes';
import type { ContextChanges } from './context-changes';
import { absorbingMacro } from './source-steps';
import { focusOf, focusOnBinder } from './stepping';
import type { Focus } from './stepping';

const MOST_BOXES = 12;
const MOST_FRAMES = 8;

/** A binder, if not the top level, and the stack inside it. */
interface Layer {
  readonly binding: Binding | undefined;
  readonly stack: Stack | undefined;
}

type Judge = (layer: Layer, index: number) => Pick<Box, 'binderFate' | 'framesFate'>;

/** The context of a step's redex, and what the step will do with each part. */
export function pictureBefore(
  control: Control,
  changes: ContextChanges,
  folded: boolean,
  evaluation: Evaluation,
): Picture {
  const focus = wholeFocus(control);
  const found = layersOf(focus).findIndex(({ binding }) => binding && binding === changes.found);
  const lastPassed = found < 0 ? Infinity : found;
  return picture(focus, folded, evaluation, (_, index) => ({
    binderFate: index === found ? 'found' : index < lastPassed ? changes.passed : undefined,
    framesFate: index === 0 ? changes.frames : index <= lastPassed ? changes.passed : undefined,
  }));
}

/** The context after a step, with the captured parts that the step has put back. */
export function pictureAfter(before: Control, after: Control, folded: boolean, evaluation: Evaluation): Picture {
  const old = new Set(layersOf(wholeFocus(before)).flatMap(({ binding, stack }) => [binding?.binder, stack?.end]));
  const change = (part: Binding['binder'] | Stack['end'] | undefined): ContextChange | undefined =>
    part?.restored && !old.has(part) ? 'restored' : undefined;
  return picture(wholeFocus(after), folded, evaluation, ({ binding, stack }) => ({
    binderFate: change(binding?.binder),
    framesFate: change(stack?.end),
  }));
}

function wholeFocus(control: Control): Focus {
  return 'request' in control ? { node: control.request, meta: wholeMeta(control) } : present(focusOf(control));
}

/** Innermost first. A command that is sent somewhere shows as its co-term. */
function layersOf({ stack, meta }: Focus): Layer[] {
  const bindings = chainItems(meta);
  return [...bindings, undefined].map((binding, index) => ({
    binding,
    stack: index === 0 ? stack : bindings[index - 1]?.stack,
  }));
}

function picture(focus: Focus, folded: boolean, evaluation: Evaluation, judge: Judge): Picture {
  const { printer } = evaluation;
  const label = (node: Node): string => printer.brief(node, folded);
  const box = (layer: Layer, index: number): Box => {
    const { binding, stack } = layer;
    const frames = chainItems(stack?.frames);
    const { binderFate, framesFate } = judge(layer, index);
    const onBinder = binding && folded ? focusOnBinder(focus, binding) : undefined;
    const macro = onBinder && absorbingMacro(onBinder, evaluation);
    return {
      binder: binding && symbol(`${binding.binder.keyword} `, printer.notation) + label(binding.binder.prompt),
      macro: macro && writtenName(macro),
      binderFate: binding && binderFate,
      coTerm: stack && label(withTerm(stack.end, HOLE)).slice(0, -2),
      frames: frames
        .slice(0, MOST_FRAMES)
        .map((frame) => label(fill(frame, BOX_HOLE)))
        .reverse(),
      hiddenFrames: Math.max(0, frames.length - MOST_FRAMES),
      framesFate: stack && framesFate,
    };
  };
  const layers = layersOf(focus);
  const boxes = layers.flatMap((layer, index) => (index < MOST_BOXES || !layer.binding ? [box(layer, index)] : []));
  return { boxes: boxes.reverse(), hiddenBoxes: layers.length - boxes.length, focus: label(focus.node) };
}

/** A picture is not for pasting, so its hole is drawn in either notation. */
const BOX_HOLE = { kind: 'placeholder', symbol: 'value', name: '□' } as const;
