/** A state of the machine as a term that can be pasted after `eval`. */
import { SIZE_LIMITS } from '../budget';
import { apply, ELLIPSIS } from '../build';
import type { Evaluation } from '../evaluation';
import { render } from '../printing/layout';
import type { Presentation } from '../printing/printer';
import { Syntax } from '../printing/syntax';
import type { Printed } from '../results';
import { UNUSED } from '../terms';
import type { Node, Term } from '../terms';
import { isCommand, marked } from '../tree';
import { ancestors } from './stepping';
import type { Decorate, Focus } from './stepping';

/** Further out than this, a context is shown as `…`, so that the redex is always in view. */
const DEEPEST_CONTEXT = 2000;

/** `[*] t` is t, and any other command c is `mu _. c`. */
export function asTerm(node: Node): Term {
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
  const characters = SIZE_LIMITS.stepCharacters;
  const shown = printer.present(term, { ...style, characters });
  const { text, marks, tokens } = render(new Syntax(printer.notation).term(shown), width, characters);
  evaluation.work(text.length);
  return { text, marks, tokens };
}
