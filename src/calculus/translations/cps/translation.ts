import { present } from '../../algorithms/recursion';
import { reservedBuiltins } from '../../builtins/builtins';
import type { Definition } from '../../program/program';
import type { Evaluation } from '../../runtime/evaluation';
import { apply, literal } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import { parametersOf } from '../../terms/functions';
import { freshName } from '../../terms/substitution';
import type { Global, Node, Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { Names } from '../names';
import { ControlPass } from './control-pass';
import { EnvironmentPass } from './environment-pass';
import type { Target } from './environment-pass';
import { helperBody, helperId } from './helpers';
import type { HelperName } from './helpers';

export type Pass = 1 | 2;

/** The images of a program's definitions, and of terms that use them. */
export class Translation {
  /** Those that the images made so far reach: first the user's, then the library's and the helpers. */
  readonly definitions = new Map<string, Definition>();
  readonly target: Target;
  private readonly globalNames = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly environment: string;

  /**
   * `terms` are all those that will be translated. `open` says that unknown code may bind prompts around them, and
   * `anyBinder` that it may do so with `mu_r`, which tells a return from a capture.
   */
  constructor(
    private readonly evaluation: Evaluation,
    private readonly pass: Pass,
    terms: readonly Term[],
    open = false,
    anyBinder = false,
  ) {
    const { declarations, macros, program, printer } = evaluation;
    const sources = declarations.all().filter((each) => each.kind === 'def');
    const expanded = [...terms, ...sources.map(({ body }) => body)].map((term) => macros.expandAll(term));
    const nodes = expanded.flatMap((term) => [...descendants(term)]);
    this.taken = new Set(reservedBuiltins(nodes));
    const uses = (wanted: (node: Node) => boolean): boolean => nodes.some(wanted);
    const counts = uses((node) => node.kind === 'builtin' && node.name === 'newPrompt');
    const dynamic = uses(
      (node) =>
        node.kind === 'binder' || node.kind === 'capture' || (node.kind === 'send' && node.target.kind === 'dynamic'),
    );
    const constructors = new Set(
      expanded
        .flatMap(tagsIn)
        .flatMap(({ type }) => (type ? [type.name, ...type.variants.map(({ name }) => name)] : [])),
    );
    const prompt = freshName('Prompt', (name) => constructors.has(name) || sources.some((each) => each.name === name));
    this.environment = printer.notation === 'unicode' ? 'γ' : 'env';
    this.target = {
      calculus: program.calculus,
      threaded: counts || dynamic || (open && program.calculus !== 'lambda' && program.calculus !== 'lambda_mu'),
      tellsCaptures:
        (anyBinder && program.calculus === 'lambda_mu_hat_0') ||
        uses((node) => node.kind === 'binder' && node.keyword === 'mu_r'),
      counts,
      promptTag: { name: prompt, arity: 1, type: { name: prompt, variants: [{ name: prompt, arity: 1 }] } },
      helper: (name): Term => this.helper(name),
    };

    // A visible definition keeps its name, so those choose first.
    for (const { id, name } of sources.toSorted((a, b) => Number(b.visible) - Number(a.visible))) this.nameOf(id, name);
    for (const source of sources.toSorted((a, b) => Number(a.library) - Number(b.library))) {
      const [image] = this.translate([source.body], (control, body) => control.definition(body, source.arity > 0));
      this.define(source.id, present(image), source.library);
    }
  }

  /** The image of `eval t`. */
  program(source: Term): Term {
    const { threaded, counts } = this.target;
    const start =
      this.pass === 2 ? [...(threaded ? [this.helper('emptyEnv')] : []), ...(counts ? [literal(1n)] : [])] : [];
    return present(this.translate([source], (control, term) => apply(control.program(term), ...start))[0]);
  }

  /** ⟦t⟧ for each, with their free names translated alike. */
  computations(sources: readonly Term[]): Term[] {
    return this.translate(sources, (control, term) => control.definition(term, false));
  }

  private translate(sources: readonly Term[], first: (control: ControlPass, term: Term) => Term): Term[] {
    const terms = sources.map((source) => this.evaluation.macros.expandAll(source));
    const imageOf = ({ id, name, arity }: Global): Global => ({
      kind: 'global',
      id,
      name: this.nameOf(id, name),
      arity: arity > 0 ? 2 : 1,
    });
    const control = new ControlPass(
      this.evaluation,
      new Names(terms, this.taken),
      imageOf,
      this.pass === 2 && this.target.threaded,
    );
    const images = terms.map((term) => first(control, term));
    if (this.pass === 1) return images;
    const second = new EnvironmentPass(this.target, new Names(images, this.taken), this.environment);
    return images.map((image) => second.term(image));
  }

  private nameOf(id: string, hint: string): string {
    const name = this.globalNames.get(id) ?? freshName(hint, (each) => this.taken.has(each));
    this.globalNames.set(id, name);
    this.taken.add(name);
    return name;
  }

  private define(id: string, body: Term, library: boolean): void {
    const name = present(this.globalNames.get(id));
    this.definitions.set(id, { kind: 'def', id, name, body, arity: parametersOf(body).length, library, visible: true });
  }

  private helper(helper: HelperName): Term {
    const id = helperId(helper);
    const isNew = !this.globalNames.has(id);
    const name = this.nameOf(id, helper);
    if (isNew) this.define(id, helperBody(helper, this.target, this.environment), true);
    return { kind: 'global', id, name, arity: 1 };
  }
}
