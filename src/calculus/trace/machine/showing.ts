/** A state of the machine as a term that can be pasted after `eval`. */
import { SIZE_LIMITS } from '../../program/budget';
import { apply, ELLIPSIS } from '../../terms/build';
import type { Evaluation } from '../../runtime/evaluation';
import { group, indent, LINE, render } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import type { Presentation } from '../../printing/printer';
import { Syntax } from '../../printing/syntax';
import type { Printed } from '../../program/results';
import { UNUSED } from '../../terms/terms';
import type { Node, Term } from '../../terms/terms';
import { isCommand, marked } from '../../terms/tree';
import { ancestors } from './stepping';
import type { Decorate, Focus } from './stepping';

/** Further out than this, a context is shown as `…`, so that the redex is always in view. */
const DEEPEST_CONTEXT = 2000;

/** `[*] t` is t, and any other command c is `mu _. c`. */
function asTerm(node: Node): Term {
  if (!isCommand(node)) return node;
  if (node.kind === 'send' && node.target.kind === 'top') return marked(node.term, ...(node.marks ?? []));
  return { kind: 'mu', name: UNUSED, command: node };
}

export function wholeTerm(focus: Focus, decorate?: Decorate): Term {
  let whole = focus.node;
  let depth = 0;
  for (const ancestor of ancestors(focus, decorate)) {
    if (++depth > DEEPEST_CONTEXT && !isCommand(whole)) return apply(ELLIPSIS, whole);
    whole = ancestor;
  }
  return asTerm(whole);
}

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
