/** Prints one step of a trace, whichever semantics it comes from: as a term, or as a machine's state. */

import { group, indent, LINE, render } from '../printing/layout';
import type { Doc } from '../printing/layout';
import type { Presentation } from '../printing/printer';
import { Syntax } from '../printing/syntax';
import { SIZE_LIMITS } from '../program/budget';
import type { Printed } from '../program/results';
import type { Evaluation } from '../runtime/evaluation';
import type { Node, Term } from '../terms/terms';

export function printStep(
  term: Term,
  style: Omit<Presentation, 'characters'>,
  width: number,
  evaluation: Evaluation,
): Printed {
  const { printer } = evaluation;
  const shown = printer.present(term, {
    ...style,
    characters: printer.stepCharacters,
    wholeData: SIZE_LIMITS.stepCharacters,
  });
  return rendered(new Syntax(printer.notation).term(shown), width, evaluation);
}

/** ⟨a | b | c⟩ */
export function printState(parts: readonly Doc[], width: number, evaluation: Evaluation): Printed {
  const [open, close] = evaluation.printer.notation === 'unicode' ? ['⟨', '⟩'] : ['<', '>'];
  return rendered(
    group(open, indent(parts.map((part, i) => (i === 0 ? part : [LINE, '| ', part]))), close),
    width,
    evaluation,
  );
}

/** A part of a machine's state, with its macros expanded. */
export function stateNode(node: Node, { printer }: Evaluation): Doc {
  const shown = printer.present(node, { folded: false, hoisted: false, characters: printer.stepCharacters });
  return new Syntax(printer.notation).node(shown);
}

function rendered(doc: Doc, width: number, evaluation: Evaluation): Printed {
  const { text, marks, tokens } = render(doc, width, evaluation.printer.stepCharacters);
  evaluation.work(text.length);
  return { text, marks, tokens };
}
