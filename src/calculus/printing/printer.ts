import type { Macros } from '../macros/expansion';
import { Folding } from '../macros/folding';
import { SIZE_LIMITS } from '../program/budget';
import type { Declarations } from '../program/declarations';
import type { Calculus } from '../program/program';
import type { Notation } from '../program/results';
import { isPlainData } from '../terms/term-properties';
import type { MacroUse, Node, Pattern, Term } from '../terms/terms';
import { isCommand } from '../terms/tree';
import { render } from './layout';
import type { Rendered } from './layout';
import { unshadowGlobals } from './shadowing';
import { hoistRecursives, spellOut } from './spelling-out';
import { Syntax } from './syntax';

export interface Presentation {
  /** Whether macros print as the user wrote them, or expanded. */
  readonly folded: boolean;
  /** Whether `let rec` functions are named once, at the top. */
  readonly hoisted: boolean;
  readonly characters: number;
  /** As for `spellOut`. */
  readonly wholeData?: number;
  /** Rewrites the term once it is cut to size, before its macros are folded. */
  readonly simplify?: (node: Node) => Node;
}

const BRIEF_CHARACTERS = 60;

/** Prints terms so that they mean the same when they are read back in the program's file. */
export class Printer {
  /** Where a step of a trace is cut short. */
  stepCharacters: number = SIZE_LIMITS.stepCharacters;
  private knownFolding: Folding | undefined;

  constructor(
    private readonly declarations: Declarations,
    private readonly macros: Macros,
    public notation: Notation,
    private readonly calculus?: Calculus,
  ) {}

  syntax(notation = this.notation): Syntax {
    return new Syntax(notation, this.calculus);
  }

  get folding(): Folding {
    return (this.knownFolding ??= new Folding(this.declarations, this.macros));
  }

  /** The term that stands for this one in print. */
  present<N extends Node>(node: N, { folded, hoisted, characters, wholeData, simplify }: Presentation): N {
    if (startsAsPlainLambda(node, 2 * characters)) return node;
    const { declarations, macros } = this;
    const expands = (use: MacroUse): boolean =>
      !folded || use.origin !== undefined || !(use.spelling !== undefined || declarations.macro(use.id).visible);
    // Folding shortens, so other terms may hold more nodes than the text has characters.
    let shown = spellOut(node, {
      declarations,
      macros,
      expands,
      wholeData,
      nodes: isPlainData(node) ? characters : 2 * characters,
    });
    if (isPlainData(shown)) return shown as N;
    if (folded) shown = this.folding.foldAll(simplify?.(shown) ?? shown);
    if (hoisted && !isCommand(shown)) shown = hoistRecursives(shown);
    return unshadowGlobals(shown) as N;
  }

  /** A value, on one line. */
  value(term: Term, notation = this.notation): Rendered {
    const characters = SIZE_LIMITS.valueCharacters;
    const shown = this.present(term, { folded: true, hoisted: false, characters });
    return render(this.syntax(notation).term(shown), Infinity, characters);
  }

  /** For a message or a label. */
  brief(node: Node, folded = true, characters = BRIEF_CHARACTERS, simplify?: Presentation['simplify']): string {
    const shown = this.present(node, { folded, hoisted: false, characters, simplify });
    return render(this.syntax().node(shown), Infinity, characters).text;
  }

  briefPattern(pattern: Pattern): string {
    return render(this.syntax().pattern(pattern), Infinity, BRIEF_CHARACTERS).text;
  }
}

/** Whether so many nodes from the left are variables, λs and applications that no macro made. Those print as they are. */
function startsAsPlainLambda(root: Node, nodes: number): boolean {
  const pending = [root];
  for (let node = pending.pop(), seen = 0; node && seen < nodes; node = pending.pop(), seen++) {
    if (node.origin) return false;
    if (node.kind === 'apply') pending.push(node.argument, node.callee);
    else if (node.kind === 'lambda') pending.push(node.body);
    else if (node.kind !== 'variable') return false;
  }
  return true;
}
