/** Prints one step of a trace, whichever semantics it comes from: as a term, or as a machine's state. */

import { group, indent, LINE, NEW_LINE, render, token } from '../printing/layout';
import type { Doc } from '../printing/layout';
import type { Presentation } from '../printing/printer';
import { SIZE_LIMITS } from '../program/budget';
import type { Printed } from '../program/results';
import type { Evaluation } from '../runtime/evaluation';
import type { Node, Term } from '../terms/terms';
import { plainTerm } from './plain-terms';
import { pruned } from './shortening';

interface Style extends Omit<Presentation, 'characters'> {
  readonly shortened?: boolean;
}

export function printStep(term: Term, style: Style, width: number, evaluation: Evaluation): Printed {
  return rendered(stepDoc(term, style, evaluation), width, evaluation);
}

/** A step in the user's notation, and beneath it a line for each name. */
export function printWithDefinitions(
  term: Term,
  definitions: readonly (readonly [name: string, body: Term])[],
  width: number,
  evaluation: Evaluation,
): Printed {
  const doc = (each: Term): Doc => stepDoc(each, { folded: true, hoisted: true, shortened: true }, evaluation);
  const beneath = definitions.map(([name, body]): Doc => [
    NEW_LINE,
    token('keyword', 'where'),
    ' ',
    name,
    ' = ',
    () => group(doc(body)),
  ]);
  return rendered([group(doc(term)), indent(beneath)], width, evaluation);
}

function stepDoc(term: Term, style: Style, evaluation: Evaluation): Doc {
  const { printer } = evaluation;
  const characters = printer.stepCharacters;
  const simplify = (node: Node): Node => plainTerm(node, evaluation);
  const shown = printer.present(style.shortened ? pruned(term) : term, {
    ...style,
    characters,
    simplify,
    wholeData: SIZE_LIMITS.stepCharacters,
  });
  return printer.syntax().term(shown);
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
  return printer.syntax().node(shown);
}

function rendered(doc: Doc, width: number, evaluation: Evaluation): Printed {
  const { text, marks, tokens } = render(doc, width, evaluation.printer.stepCharacters);
  evaluation.work(text.length);
  return { text, marks, tokens };
}
