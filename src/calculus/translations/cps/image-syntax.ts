import { present } from '../../algorithms/recursion';
import { builtinTerm } from '../../builtins/builtins';
import { group, indent, LINE } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import { SEQUENCE } from '../../printing/precedence';
import type { Follower } from '../../printing/precedence';
import { Syntax } from '../../printing/syntax';
import { keyword } from '../../printing/words';
import type { Calculus } from '../../program/program';
import type { Notation } from '../../program/results';
import { apply, UNIT } from '../../terms/build';
import type { MacroUse, Term } from '../../terms/terms';
import { asDynamic } from './forms';

/** Adds the paper's notation for dynamic variables, which the first pass leaves. */
export class ImageSyntax extends Syntax {
  constructor(
    notation: Notation,
    private readonly calculus: Calculus,
  ) {
    super(notation);
  }

  protected override macro(use: MacroUse, follower: Follower): Doc {
    const { form, operands } = present(asDynamic(use));
    const last = (term: Term): Doc => this.term(term, SEQUENCE, follower);
    switch (form) {
      case 'answer':
        return last(operands[0]);
      case 'call':
        return last(apply(...operands));
      case 'lookup': {
        const [prompt, receiver] = operands;
        // With one prompt nothing is passed, so the receiver takes no Δ.
        return last(
          apply(this.calculus === 'lambda_mu_tp_0' && receiver.kind === 'lambda' ? receiver.body : receiver, prompt),
        );
      }
      case 'restore':
        return ['[', this.term(operands[0]), '] ', last(operands[1])];
      case 'fresh':
        return last(apply(operands[0], apply(builtinTerm('newPrompt'), UNIT)));
      case 'dlet':
      case 'dlet_r': {
        const binding = group(this.term(operands[0]), ' =', indent(LINE, this.term(operands[1])));
        return group(keyword(form), ' ', binding, ' ', keyword('in'), LINE, last(operands[2]));
      }
    }
  }
}
