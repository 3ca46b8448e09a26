import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Declarations } from '../program/declarations';
import type { Macro } from '../program/program';
import { SUGAR, TRY, unspliceHandler } from '../program/sugar';
import { alphaEquivalent, isBound } from '../terms/equivalence';
import { freeNames, isPlainData, isValue, sizeOf } from '../terms/term-properties';
import type { MacroUse, Node, Origin, Term } from '../terms/terms';
import { children, descendants, isCommand, mapChildren, marked } from '../terms/tree';
import type { Macros } from './expansion';
import type { Form } from './forms';

export interface Folded {
  readonly use: MacroUse;
  /** The nodes of the term that the macro's name now stands for. */
  readonly absorbed: readonly Node[];
}

interface Shape {
  readonly macro: Macro;
  readonly form: Form;
  /** A use in the program, for its notation. */
  readonly written: MacroUse;
  /** Which of several names for one shape reads best; lower is better. */
  readonly rank: number;
}

interface Candidate extends Folded {
  readonly shape: Shape;
  /** The entry for this macro among the origins of the form's witness. */
  readonly evidence: Origin | undefined;
}

/** Turns the expansion of a macro, however far its arguments have run, back into a use of it. */
export class Folding {
  private readonly shapes: readonly Shape[];
  /** How far above a node the macro that absorbs it can start. */
  readonly reach: number;

  constructor(
    private readonly declarations: Declarations,
    private readonly macros: Macros,
  ) {
    const uses = (terms: Term[]): MacroUse[] =>
      terms.flatMap((term) =>
        [...descendants(term, (node) => !isPlainData(node))].filter((node) => node.kind === 'macro'),
      );
    const own = [...new Set(uses(declarations.terms(false)).map(({ id }) => id))];
    // The last entry for a macro wins: a use in the statement itself, and there one with a notation of its own.
    const written = new Map(
      declarations
        .terms()
        .reverse()
        .flatMap((term) =>
          uses([term])
            .reverse()
            .sort((a, b) => Number(a.spelling === 'angles') - Number(b.spelling === 'angles')),
        )
        .map((use) => [use.id, use]),
    );
    this.shapes = [...SUGAR.values(), ...declarations.all()]
      .flatMap((macro) => {
        const use = written.get(macro.id);
        if (macro.kind !== 'macro' || !use || !(macro.visible || use.spelling)) return [];
        const rank =
          macro.parameters.length + (own.includes(macro.id) ? own.indexOf(macro.id) : own.length) / (own.length + 1);
        return macros.forms(macro.id).map((form) => ({ macro, form, written: use, rank }));
      })
      .sort((a, b) => a.rank - b.rank);
    this.reach = Math.max(0, ...this.shapes.map(({ form }) => form.height));
  }

  foldAll<N extends Node>(node: N): N {
    return this.shapes.length === 0 ? node : (recurse(this.folding(node)) as N);
  }

  /** The use that this term is, at its root, an expansion of. */
  foldRoot(term: Term): Folded | undefined {
    const candidates = this.shapes.flatMap((shape) => this.fit(shape, term) ?? []);
    // Of macros that expand into one another, the user wrote the outermost.
    const [best] = candidates.filter(({ evidence }) => evidence).sort((a, b) => depth(a.evidence) - depth(b.evidence));
    if (!best) return rebound(term, candidates);
    const outer = best.evidence?.outer;
    if (!outer || (outer.kind === 'macro' && !this.declarations.macro(outer.id).library)) return best;
    // The user did not write this use. A `resetAt ^tp`, say, gets the name that the program has for the same thing.
    return candidates.find(({ shape }) => sizeOf(shape.form.template) === sizeOf(best.shape.form.template));
  }

  private *folding(node: Node): Recursion<Node> {
    if (isPlainData(node)) return node;
    const folded = isCommand(node) ? undefined : this.foldRoot(node);
    return yield* mapChildren(folded?.use ?? node, (child) => this.folding(child));
  }

  private fit(shape: Shape, term: Term): Candidate | undefined {
    const { macro, form, written } = shape;
    if (form.template.kind !== term.kind) return undefined;
    const subject = macro.id === TRY ? unspliceHandler(term) : term;
    if (!resembles(form.template, subject, GLANCE_DEPTH)) return undefined;
    const filled = new Map<string, Term>();
    const absorbed: Node[] = [];
    let evidence: Origin | undefined;
    const fits = alphaEquivalent(form.template, subject, (expected, found, bound) => {
      if (expected.kind === 'variable' && form.holes.includes(expected.name)) {
        const earlier = filled.get(expected.name);
        if (!earlier) filled.set(expected.name, found as Term);
        return (
          (!earlier || earlier === found || alphaEquivalent(earlier, found)) &&
          (!form.values.has(expected.name) || this.declarations.lazy || isValue(found)) &&
          ![...freeNames(found)].some((key) => isBound(bound, 1, key))
        );
      }
      absorbed.push(found === subject ? term : found);
      if (found.kind === 'macro' && found.origin) return [expected, this.macros.expand(found)];
      if (expected === form.witness) evidence = entryFor(macro.id, found.origin);
      return undefined;
    });
    const operands = form.holes.flatMap((hole) => filled.get(hole) ?? []);
    if (!fits || operands.length < form.holes.length) return undefined;
    const marks = new Set(absorbed.flatMap((node) => node.marks ?? []));
    // To the reader, a captured context starts inside the macro, at the argument that is running.
    const running = operands.findLastIndex((operand) => !isValue(operand));
    if (marks.delete('captured') && running >= 0) operands[running] = marked(present(operands[running]), 'captured');
    const { spelling } = evidence && macro.visible ? evidence : written;
    const use: MacroUse = { ...written, spelling, operands, marks: [...marks], place: term.place, origin: undefined };
    return { use, absorbed, shape, evidence };
  }
}

const GLANCE_DEPTH = 4;

/** A cheap test that rules out most terms: near the root, the kinds of node must agree wherever both are known. */
function resembles(template: Node, node: Node | undefined, depth: number): boolean {
  if (depth === 0 || template.kind === 'variable' || node?.kind === 'macro') return true;
  if (template.kind !== node?.kind) return false;
  const parts = children(node);
  return children(template).every((part, index) => resembles(part, parts[index], depth - 1));
}

/** In `reset E[abort t]` an operator puts its own `[^tp]` under the binder, and then only the binder tells the macro. */
function rebound(term: Term, candidates: readonly Candidate[]): Candidate | undefined {
  if (term.kind !== 'binder' || !term.command.origin) return undefined;
  const bare = candidates.filter(({ shape }) => shape.form.height === 2 && entryFor(shape.macro.id, term.origin));
  return bare.sort((a, b) => depth(entryFor(a.use.id, term.origin)) - depth(entryFor(b.use.id, term.origin)))[0];
}

function entryFor(id: string, origin: Origin | undefined): Origin | undefined {
  let entry = origin;
  while (entry && entry.id !== id) entry = entry.outer;
  return entry;
}

function depth(origin: Origin | undefined): number {
  return origin ? 1 + depth(origin.outer) : 0;
}
