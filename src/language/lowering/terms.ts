/** Operands, applications and atoms. A result's range includes the parentheses around its term. */
import { construct, literal, variable } from '../../calculus/terms/build';
import { CONS, NIL, tupleOf } from '../../calculus/terms/terms';
import type { Term } from '../../calculus/terms/terms';
import type { SourceTerm, Span } from '../workspace/analysis';
import { FORMS } from '../checks/calculi';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/parse';
import type { Token } from '../syntax/scanner';
import type { Context } from './context';
import { lowerOpen } from './forms';
import { count, missing, promptTerm, resolve } from './names';
import { combine } from './operators';
import { constantOf } from './patterns';

export function lowerTerm(context: Context, node: ast.Term | undefined): Term {
  if (!node) return missing();
  const operands = node.operands.map((operand) => lowerOperand(context, operand));
  return combine(context, operands, operands.length > 1 ? context.syntax.tokensOf(node) : []).term;
}

/** `from` is where the application that ends with this argument starts. */
interface Argument extends SourceTerm {
  readonly from: number;
}

function lowerOperand(context: Context, node: ast.Operand): SourceTerm {
  return context.syntax.tokensOf(node).reduceRight(
    ({ term, end }, minus) => {
      const span = { start: minus.start, end };
      const signsInteger = term.kind === 'literal' && typeof term.value === 'bigint' && term.value >= 0n;
      return signsInteger
        ? context.term(literal(-BigInt(term.value)), span)
        : context.term({ kind: 'negate', operand: term }, span, [minus]);
    },
    lowerApplication(context, node, []),
  );
}

/** `(f a) b` is read as `f a b`, so that a constructor or a macro gets its arguments across parentheses. */
function lowerApplication(context: Context, node: ast.Operand, outer: readonly Argument[]): SourceTerm {
  const [first, ...rest] = node.atoms;
  const own = rest.map((atom) => lowerAtom(context, atom));
  if (node.open) own.push(lowerOpen(context, node.open));
  if (!first) return own[0] ?? { ...spanOf(node), term: missing() };
  const from = spanOf(first).start;
  const given = [...own.map((argument) => ({ ...argument, from })), ...outer];
  const word = first.$type === 'Word' ? context.syntax.tokensOf(first)[0] : undefined;
  if (word) return lowerWord(context, word, given);
  const inner = given.length > 0 ? enclosedApplication(context, first) : undefined;
  return inner ? lowerApplication(context, inner, given) : applied(context, lowerAtom(context, first), given);
}

function enclosedApplication(context: Context, node: ast.Atom): ast.Operand | undefined {
  const operands = node.$type === 'Parentheses' && node.items.length === 1 ? node.items[0]?.operands : undefined;
  const only = operands?.length === 1 ? operands[0] : undefined;
  return only && only.atoms.length > 0 && context.syntax.tokensOf(only).length === 0 ? only : undefined;
}

function applied(context: Context, callee: SourceTerm, given: readonly Argument[]): SourceTerm {
  return given.reduce(
    ({ term }, { term: argument, from, end }) =>
      context.term({ kind: 'apply', callee: term, argument }, { start: from, end }),
    callee,
  );
}

/** A word applied to arguments. A constructor or macro takes its own; the rest are ordinary applications. */
function lowerWord(context: Context, token: Token, given: readonly Argument[]): SourceTerm {
  const taking = (amount: number, build: (taken: Term[]) => Term): SourceTerm => {
    const taken = given.slice(0, amount);
    const span = { start: taken.at(-1)?.from ?? token.start, end: (taken.at(-1) ?? token).end };
    return applied(context, context.term(build(taken.map(({ term }) => term)), span), given.slice(amount));
  };
  const alone = (term: Term): SourceTerm => taking(0, () => term);
  const constant = constantOf(token);
  if (constant !== undefined) return alone(literal(constant));
  if (token.kind === 'PROMPT') {
    context.uses(FORMS.promptValue, token);
    return applied(context, { start: token.start, end: token.end, term: promptTerm(context, token) }, given);
  }
  const namespace = token.kind === 'UPPER' ? 'constructor' : 'variable';
  const { binder, entity, builtin } = resolve(context, token, namespace, given[0]);
  if (binder || entity?.kind === 'free') return alone(variable(token.value));
  if (!entity) return alone(builtin ?? missing());
  const { id, name, tag, arity = 0 } = entity;
  if (tag) return taking(tag.arity, (fields) => construct(tag, fields));
  if (entity.kind === 'def') return alone({ kind: 'global', id, name, arity });
  if (given.length < arity) {
    context.error(token, `the macro \`${name}\` needs ${count(arity, 'argument')}, but has ${given.length} here`);
  }
  return taking(arity, (operands) => ({ kind: 'macro', id, name, operands }));
}

function lowerAtom(context: Context, node: ast.Atom): SourceTerm {
  const span = spanOf(node);
  switch (node.$type) {
    case 'Parentheses': {
      const items = node.items.map((item) => lowerTerm(context, item));
      if (items.length === 1 && items[0]) return { ...span, term: items[0] };
      return context.term(construct(tupleOf(items.length), items), span);
    }
    case 'List':
      return lowerList(context, node.items, span);
    default: {
      const [token] = context.syntax.tokensOf(node);
      return token ? lowerWord(context, token, []) : { ...span, term: missing() };
    }
  }
}

function lowerList(context: Context, items: readonly ast.Term[], span: Span): SourceTerm {
  let list: Term = construct(NIL, []);
  for (const item of items.map((node) => lowerTerm(context, node)).reverse()) {
    list = { kind: 'construct', tag: CONS, fields: [item, context.placed(list, span)], bracketed: true };
  }
  return context.term(list, span);
}
