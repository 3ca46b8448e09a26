import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { annotate } from '../program/declarations';
import type { Declarations } from '../program/declarations';
import { spliceHandler, TRY } from '../program/sugar';
import { bind, variable } from '../terms/build';
import { isPrompt } from '../terms/patterns';
import { freshName, substitute } from '../terms/substitution';
import { freeNames, isPlainData } from '../terms/term-properties';
import { isPromptName, promptPositionsIn } from '../terms/terms';
import type { MacroUse, Node, Origin, Term } from '../terms/terms';
import { mapChildren, marked } from '../terms/tree';
import { formsOf } from './forms';
import type { Form } from './forms';

/** Expands macros. The nodes that a macro brings remember it, so that a trace can fold them up again. */
export class Macros {
  private readonly knownForms = new Map<string, readonly Form[]>();

  constructor(private readonly declarations: Declarations) {}

  /** The shapes by which a macro is recognised as it runs. There are none if it copies or drops an argument. */
  forms(id: string): readonly Form[] {
    const known = this.knownForms.get(id);
    if (known) return known;
    const { body, parameters } = this.declarations.macro(id);
    const forms = formsOf(this.expandAll(body), parameters);
    this.knownForms.set(id, forms);
    return forms;
  }

  /** The positions of the `^p` arguments, which are evaluated before the expansion. */
  promptPositions(use: MacroUse): number[] {
    return promptPositionsIn(this.declarations.macro(use.id).parameters);
  }

  /** One level. A `^p` argument that is not yet a prompt is bound by a `let`. */
  expand(use: MacroUse): Term {
    const { id, parameters, body } = this.declarations.macro(use.id);
    const forms = this.forms(id);
    const origin: Origin | undefined =
      forms.length > 0 ? { kind: 'macro', id, outer: use.origin, spelling: use.spelling } : use.origin;
    const operands = new Map(parameters.map((name, i) => [name, present(use.operands[i])]));
    const computed: [string, Term][] = [];
    for (const [parameter, operand] of operands) {
      if (!isPromptName(parameter) || isPrompt(operand)) continue;
      const name = freshName(
        parameter,
        (other) => freeNames(use).has(other) || computed.some(([used]) => used === other),
      );
      computed.push([name, operand]);
      operands.set(parameter, variable(name));
    }
    const expansion = substitute(
      withPrologue(annotate(body, this.declarations.placeInside(use), origin), forms.length - 1),
      operands,
    );
    const whole = computed.reduceRight<Term>(
      (inner, [name, value]) => ({ kind: 'let', pattern: bind(name), value, body: inner, place: use.place }),
      id === TRY ? spliceHandler(expansion) : expansion,
    );
    return marked(whole, ...(use.marks ?? []));
  }

  /** For the terms of a program, whose expansion `checkExpansionSize` bounds. */
  expandAll(term: Term): Term {
    return recurse(this.expanding(term)) as Term;
  }

  private *expanding(node: Node): Recursion<Node> {
    if (isPlainData(node)) return node;
    if (node.kind === 'macro') return yield this.expanding(this.expand(node));
    return yield* mapChildren(node, (child) => this.expanding(child));
  }
}

function withPrologue(term: Term, lets: number): Term {
  return lets > 0 && term.kind === 'let' ? { ...term, prologue: true, body: withPrologue(term.body, lets - 1) } : term;
}
