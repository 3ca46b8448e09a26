/** Operands, applications and atoms. A result's range includes the parentheses around its term. */
import type { AstNode } from 'langium';
import { construct, literal, variable } from '../../calculus/terms/build';
import { dynamicForm } from '../../calculus/terms/dynamic';
import { CONS, NIL, tupleOf } from '../../calculus/terms/terms';
import type { Term } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { meaningOf } from '../scoping/meanings';
import { argumentsOf, enclosedOperand, spanOf, tokensOf } from '../syntax/nodes';
import { missing } from './context';
import type { Context, SourceTerm } from './context';
import { Forms } from './forms';
import { combine } from './operators';
import { constantOf } from './patterns';

/** `from` is where the application that ends with this argument starts. */
interface Argument extends SourceTerm {
  readonly from: number;
  /** The dynamic variable, if the argument is one with no parentheses: `t ^a`. */
  readonly variable?: Term;
}

/** How many nodes deep lowering may recurse. */
const MOST_DEPTH = 100;

export class Terms {
  readonly forms: Forms;
  private readonly lowered = new Map<ast.Term, Term>();

  constructor(private readonly context: Context) {
    this.forms = new Forms(context, this.term);
  }

  readonly term = (node: ast.Term | undefined): Term => {
    if (!node) return missing();
    const lowered = this.lowered.get(node);
    if (lowered) return lowered;
    const operands = node.operands.map((operand) => this.operand(operand));
    return combine(this.context, operands, tokensOf(node)).term;
  };

  /** Lowers the terms at regular depths, innermost first, so that any nesting fits on a small stack. Parents come last in `nodes`. */
  lowerDeepParts(nodes: readonly AstNode[]): void {
    if (nodes.length <= MOST_DEPTH) return;
    const depths = new Map<AstNode | undefined, number>();
    const parts: ast.Term[] = [];
    for (const node of nodes.toReversed()) {
      const depth = (depths.get(node.$container) ?? 0) + 1;
      const isPart = depth >= MOST_DEPTH && node.$type === 'Term' && !isReadAcross(node as ast.Term);
      if (isPart) parts.push(node as ast.Term);
      depths.set(node, isPart ? 0 : depth);
    }
    for (const part of parts.reverse()) this.lowered.set(part, this.term(part));
  }

  private operand(node: ast.Operand): SourceTerm {
    return tokensOf(node).reduceRight(({ term, end }, minus) => {
      const span = { start: minus.start, end };
      const signsInteger = term.kind === 'literal' && typeof term.value === 'bigint' && term.value >= 0n;
      return signsInteger
        ? this.context.term(literal(-BigInt(term.value)), span)
        : this.context.term({ kind: 'negate', operand: term }, span, [minus]);
    }, this.application(node));
  }

  /** `(f a) b` is read as `f a b`, so that a constructor or a macro gets its arguments across parentheses. */
  private application(outermost: ast.Operand): SourceTerm {
    let given: readonly Argument[] = [];
    for (let node = outermost; ;) {
      const first = node.atoms[0];
      const own: Omit<Argument, 'from'>[] = node.atoms.slice(1).map((atom) => this.argument(atom));
      if (node.open) own.push(this.forms.open(node.open));
      if (!first) return own[0] ?? { ...spanOf(node), term: missing() };
      const from = spanOf(first).start;
      given = [...own.map(({ start, end, term, variable }) => ({ start, end, term, variable, from })), ...given];
      if (first.$type === 'VariableUse' || first.$type === 'CapitalUse') return this.name(first, given);
      const inner = given.length > 0 ? enclosedOperand(first) : undefined;
      const [next, ...later] = given;
      const lookup = (term: Term): SourceTerm =>
        this.applied(this.context.term(term, { start: from, end: next?.end ?? from }), later);
      if (first.$type === 'PromptUse' && this.context.dynamic && next && own.length > 0)
        return lookup(dynamicForm('call', [this.forms.prompt(first), this.plain(next)]));
      if (inner?.open?.$type === 'Split' && next?.variable) return lookup(this.forms.split(inner.open, next.variable));
      if (!inner?.atoms.length) return this.applied(this.atom(first), given);
      node = inner;
    }
  }

  private applied(callee: SourceTerm, given: readonly Argument[]): SourceTerm {
    return given.reduce(
      ({ term }, { term: argument, variable: name, from, end }) =>
        this.context.term(name ? dynamicForm('hand', [name, term]) : { kind: 'apply', callee: term, argument }, {
          start: from,
          end,
        }),
      callee,
    );
  }

  private argument(atom: ast.Atom | ast.Lambda): Omit<Argument, 'from'> {
    if (atom.$type !== 'PromptUse' || !this.context.dynamic) return this.atom(atom);
    const term = this.forms.prompt(atom);
    return { ...spanOf(atom), term, variable: term };
  }

  /** An argument as a term of its own, where a dynamic variable is read. */
  private plain(argument: Omit<Argument, 'from'>): Term {
    const { term, variable: name } = argument;
    return name ? this.context.term(dynamicForm('read', [name]), argument).term : term;
  }

  /** A constructor or macro takes its own arguments; the rest are ordinary applications. */
  private name(use: ast.VariableUse | ast.CapitalUse, given: readonly Argument[]): SourceTerm {
    const taking = (amount: number, build: (taken: Term[]) => Term): SourceTerm => {
      const taken = given.slice(0, amount);
      const last = taken.at(-1);
      const span = last ? { start: last.from, end: last.end } : spanOf(use);
      return this.applied(this.context.term(build(taken.map((each) => this.plain(each))), span), given.slice(amount));
    };
    const alone = (term: Term): SourceTerm => taking(0, () => term);
    const meaning = meaningOf(use);
    if (!meaning) return alone(missing());
    if (meaning.kind === 'builtin') return alone({ kind: 'builtin', name: meaning.name });
    if (meaning.kind === 'lexical' || meaning.declared.kind === 'free') return alone(variable(use.target.$refText));
    const { kind, id, name, tag, arity = 0 } = meaning.declared;
    const handed = given.findIndex((each) => each.variable);
    if (tag) return taking(Math.min(tag.arity, handed < 0 ? Infinity : handed), (fields) => construct(tag, fields));
    if (kind === 'def') return alone({ kind: 'global', id, name, arity });
    return taking(arity, (operands) => ({ kind: 'macro', id, name, operands }));
  }

  private atom(node: ast.Atom | ast.Lambda): SourceTerm {
    const span = spanOf(node);
    switch (node.$type) {
      case 'Lambda':
        return this.forms.open(node);
      case 'VariableUse':
      case 'CapitalUse':
        return this.name(node, []);
      case 'PromptUse':
        return { ...span, term: this.context.dynamic ? this.plain(this.argument(node)) : this.forms.prompt(node) };
      case 'Quoted':
        return { ...span, term: this.forms.prompt(node.prompt) };
      case 'Literal':
        return this.context.term(literal(constantOf(node)), span);
      case 'Delimited': {
        const brackets = tokensOf(node);
        const reset = brackets[0] && this.context.macroFor(brackets[0]);
        const operands = [this.term(node.body)];
        const term: Term = reset
          ? { kind: 'macro', id: reset.id, name: reset.name, operands, spelling: 'angles' }
          : missing();
        return this.context.term(term, span, brackets);
      }
      case 'Parentheses': {
        const items = node.items.map(this.term);
        if (items.length === 1 && items[0]) return { start: span.start, end: span.end, term: items[0] };
        return this.context.term(construct(tupleOf(items.length), items), span);
      }
      case 'List': {
        let list: Term = construct(NIL, []);
        for (const item of node.items.map(this.term).reverse()) {
          list = { kind: 'construct', tag: CONS, fields: [item, this.context.placed(list, span)], bracketed: true };
        }
        return this.context.term(list, span);
      }
    }
  }
}

/** Whether `application` takes this term apart, and so never lowers it as a whole. */
function isReadAcross({ $container }: ast.Term): boolean {
  const inner = enclosedOperand($container as ast.Atom);
  const canBe = inner !== undefined && (inner.atoms.length > 0 || inner.open?.$type === 'Split');
  return canBe && argumentsOf($container as ast.Atom).length > 0;
}
