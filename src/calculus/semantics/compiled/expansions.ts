/** Each use of a macro is expanded once in a run, so that the λs in its expansion are the same terms each time. */
import type { Evaluation } from '../../runtime/evaluation';
import { variable } from '../../terms/build';
import { renamedTo, substitute } from '../../terms/substitution';
import type { Context } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { isPromptName } from '../../terms/terms';
import type { MacroUse, Term } from '../../terms/terms';
import { coKey, isCoKey, nameOfKey } from '../../terms/tree';

export interface Expansion {
  readonly term: Term;
  /** The variables that stand in it for the use's prompts. */
  readonly prompts: readonly string[];
  /** For each other free name of the use: its key there, and its key in the expansion. */
  readonly renamed: readonly (readonly [string, string])[];
}

export class Expansions {
  private readonly known = new Map<MacroUse, Expansion>();

  /** `privateName` gives a new name with a `%`, which no user can write. */
  constructor(
    private readonly macros: Evaluation['macros'],
    private readonly privateName: () => string,
  ) {}

  of(use: MacroUse): Expansion {
    const expansion = this.known.get(use) ?? this.expand(use);
    this.known.set(use, expansion);
    return expansion;
  }

  private expand(use: MacroUse): Expansion {
    const operands = [...use.operands];
    const prompts = this.macros.promptPositions(use).map((index) => {
      const name = `^${this.privateName()}`;
      operands[index] = variable(name);
      return name;
    });
    // The machine has substituted these names by now. Left in, they would make the macro's own binders rename.
    const closed: MacroUse = { ...use, operands };
    const renaming = new Map<string, Term | Context>();
    const renamed: [string, string][] = [];
    for (const key of freeNames(closed)) {
      if (nameOfKey(key).includes('%')) continue;
      const name = (isPromptName(key) ? '^' : '') + this.privateName();
      renaming.set(key, renamedTo(key, name));
      renamed.push([key, isCoKey(key) ? coKey(name) : name]);
    }
    return { term: this.macros.expand(substitute(closed, renaming) as MacroUse), prompts, renamed };
  }
}
