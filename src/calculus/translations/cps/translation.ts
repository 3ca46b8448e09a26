import { present } from '../../algorithms/recursion';
import { reservedBuiltins } from '../../builtins/builtins';
import type { Definition } from '../../program/program';
import type { Evaluation } from '../../runtime/evaluation';
import { apply, literal } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import { parametersOf } from '../../terms/functions';
import { freshName } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { CONS } from '../../terms/terms';
import type { Constructor, Global, Node, Term } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import { Names } from '../names';
import { ControlPass } from './control-pass';
import { DirectPass } from './direct-pass';
import { dynamicImage } from './dynamic-image';
import { EnvironmentPass } from './environment-pass';
import type { Target } from './environment-pass';
import { helperBody, helperId } from './helpers';
import type { HelperName } from './helpers';
import { LazyData } from './lazy-data';
import type { LazyHelper } from './lazy-data';
import { givesList, NamePass } from './name-pass';
import { imagesNeeded } from './reach';

export type Pass = 1 | 2;

export interface Style {
  /** Keeps the administrative redexes. */
  readonly literal?: boolean;
  /** The terms that will be translated by name. */
  readonly byName?: readonly Term[];
}

/** In `lambda_dynamic` there is no control to remove, and the environment is passed at once. */
type FirstPass = ControlPass | DirectPass;

const byNameId = (id: string): string => `by name:${id}`;

/** The images of a program's definitions, and of terms that use them. */
export class Translation {
  /** Those that the images made so far reach: first the user's, then the library's and the helpers. */
  readonly definitions = new Map<string, Definition>();
  readonly target: Target;
  private readonly globalNames = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly free: ReadonlySet<string>;
  private readonly environment: string;
  private readonly data: LazyData;

  /**
   * `terms` are all those that will be translated by value. `open` says that unknown code may bind prompts around them, and
   * `anyBinder` that it may do so with `mu_r`, which tells a return from a capture.
   */
  constructor(
    private readonly evaluation: Evaluation,
    private readonly pass: Pass,
    terms: readonly Term[],
    open = false,
    anyBinder = false,
    style: Style = {},
  ) {
    const { declarations, macros, program, printer } = evaluation;
    const expand = (term: Term): Term => macros.expandAll(term);
    const sources = declarations
      .all()
      .filter((each) => each.kind === 'def')
      .map((each) => ({ ...each, body: expand(each.body) }));
    const [byValue, byName] = [terms.map(expand), (style.byName ?? []).map(expand)];
    const expanded = [...byValue, ...byName, ...sources.map(({ body }) => body)];
    const nodes = expanded.flatMap((term) => [...descendants(term)]);
    this.taken = new Set(reservedBuiltins(nodes));
    this.free = new Set(expanded.flatMap((term) => [...freeNames(term)]));
    const uses = (wanted: (node: Node) => boolean): boolean => nodes.some(wanted);
    const counts = uses((node) => node.kind === 'builtin' && node.name === 'newPrompt');
    const dynamic = uses(
      (node) =>
        node.kind === 'dynamic' ||
        node.kind === 'binder' ||
        node.kind === 'capture' ||
        (node.kind === 'send' && node.target.kind === 'dynamic'),
    );
    const constructors = new Set(
      expanded
        .flatMap(tagsIn)
        .flatMap(({ type }) => (type ? [type.name, ...type.variants.map(({ name }) => name)] : [])),
    );
    const newTag = (hint: string, arity: number): Constructor => {
      const name = freshName(
        hint,
        (each) => constructors.has(each) || this.free.has(each) || sources.some((source) => source.name === each),
      );
      return { name, arity, type: { name, variants: [{ name, arity }] } };
    };
    // The figures give ⟦*⟧ its γ whether or not a prompt is used.
    const dropsEnvironment =
      style.literal || (open && uses((node) => node.kind === 'send' && node.target.kind === 'top'));
    this.environment = printer.notation === 'unicode' ? 'γ' : 'env';
    this.target = {
      calculus: program.calculus,
      threaded:
        counts || dynamic || (dropsEnvironment && program.calculus !== 'lambda' && program.calculus !== 'lambda_mu'),
      tellsCaptures:
        (anyBinder && program.calculus === 'lambda_mu_hat_0') ||
        uses((node) => node.kind === 'binder' && node.keyword === 'mu_r') ||
        uses((node) => node.kind === 'dynamic' && node.form === 'dlet_r'),
      counts,
      literal: style.literal ?? false,
      promptTag: newTag('Prompt', 1),
      helper: (name): Term => this.helper(name),
    };

    const needed = imagesNeeded(sources, { byValue, byName });
    const lazy = [...byName, ...needed.byName.map(({ body }) => body)];
    const lists = lazy.some((term) => [...descendants(term)].some(givesList)) ? [CONS] : [];
    this.data = new LazyData([...lazy.flatMap(tagsIn), ...lists], newTag('Cell', 2), (name) => this.lazyHelper(name));

    const wanted = [
      ...needed.byValue.map((source) => ({ ...source, byName: false })),
      ...needed.byName.map((source) => {
        const name = needed.byValue.includes(source) ? `${source.name.replace(/'+$/, '')}ByName` : source.name;
        return { ...source, id: byNameId(source.id), name, byName: true };
      }),
    ];
    // A visible definition keeps its name, so those choose first.
    for (const { id, name } of wanted.toSorted((a, b) => Number(b.visible) - Number(a.visible))) this.nameOf(id, name);
    for (const source of wanted.toSorted((a, b) => Number(a.library) - Number(b.library))) {
      const bodies = this.byValue([source.body], source.byName);
      const [image] = this.translate(bodies, (control, body) => control.definition(body, source.arity > 0));
      this.define(source.id, present(image), source.library);
    }
  }

  /** The image of `eval t`. */
  program(source: Term, byName = false): Term {
    const terms = this.byValue([source], byName).map((term) => (byName ? this.data.inFull(term) : term));
    const { threaded, counts } = this.target;
    const start =
      this.pass === 2 ? [...(threaded ? [this.helper('emptyEnv')] : []), ...(counts ? [literal(1n)] : [])] : [];
    return present(this.translate(terms, (control, term) => apply(control.program(term), ...start))[0]);
  }

  /** ⟦t⟧ for each, with their free names translated alike. */
  computations(sources: readonly Term[], byName = false): Term[] {
    return this.translate(this.byValue(sources, byName), (control, term) => control.definition(term, false));
  }

  /** The terms as the control pass takes them: by value, and with no macros. */
  private byValue(sources: readonly Term[], byName: boolean): Term[] {
    const terms = sources.map((source) => this.evaluation.macros.expandAll(source));
    if (!byName) return terms;
    const pass = new NamePass(this.data, new Names(terms, this.taken), (global) => ({
      ...global,
      id: byNameId(global.id),
    }));
    return terms.map((term) => pass.term(term));
  }

  private translate(terms: readonly Term[], first: (control: FirstPass, term: Term) => Term): Term[] {
    const imageOf = ({ id, name, arity }: Global): Global => ({
      kind: 'global',
      id,
      name: this.nameOf(id, name),
      arity: arity > 0 ? 2 : 1,
    });
    const { evaluation, target } = this;
    const [names, threads] = [new Names(terms, this.taken), this.pass === 2 && target.threaded];
    const control =
      target.calculus === 'lambda_dynamic'
        ? new DirectPass(target, names, imageOf, this.environment, !threads)
        : new ControlPass(evaluation, names, imageOf, threads, target.literal);
    const images = terms.map((term) => first(control, term));
    const segment = evaluation.printer.notation === 'unicode' ? 'Δ' : 'D';
    if (this.pass === 1) return images.map((image) => dynamicImage(image, target.calculus, segment));
    const second = new EnvironmentPass(this.target, new Names(images, this.taken), this.environment);
    return images.map((image) => second.term(image));
  }

  private nameOf(id: string, hint: string): string {
    const name = this.globalNames.get(id) ?? freshName(hint, (each) => this.taken.has(each) || this.free.has(each));
    this.globalNames.set(id, name);
    this.taken.add(name);
    return name;
  }

  private define(id: string, body: Term, library: boolean): void {
    const name = present(this.globalNames.get(id));
    this.definitions.set(id, { kind: 'def', id, name, body, arity: parametersOf(body).length, library, visible: true });
  }

  /** Its name as the control pass takes it, since it is written by value and translated like any definition. */
  private lazyHelper(helper: LazyHelper): Term {
    const id = `lazy:${helper}`;
    const isNew = !this.globalNames.has(id);
    const name = this.nameOf(id, helper);
    if (isNew) {
      const [image] = this.translate([this.data.body(helper)], (control, body) => control.definition(body, true));
      this.define(id, present(image), true);
    }
    return { kind: 'global', id, name, arity: 1 };
  }

  private helper(helper: HelperName): Term {
    const id = helperId(helper);
    const isNew = !this.globalNames.has(id);
    const name = this.nameOf(id, helper);
    if (isNew) this.define(id, helperBody(helper, this.target, this.environment), true);
    return { kind: 'global', id, name, arity: 1 };
  }
}
