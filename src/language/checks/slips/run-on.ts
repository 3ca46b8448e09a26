/** A term at the margin that was meant as a new statement, and is read as arguments of the line above. */
import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import { declarationOf, isUse, meaningOf } from '../../scoping/meanings';
import { enclosedOperand, spanOf } from '../../syntax/nodes';
import type { Fix, Problem } from '../../syntax/spans';

type Atom = ast.Atom | ast.Lambda;

/** Each line that is looked into costs a pass over the statement. */
const MOST_LINES = 20;
const STARTS_SUM = /^ *[-+*]/;
/** After these parts of a form, the statement must go on. */
const INNER_PARTS: ReadonlySet<string | undefined> = new Set(['items', 'value', 'condition', 'consequent', 'subject']);

export function runOnLines(nodes: readonly AstNode[], text: string): Problem[] {
  const problems: Problem[] = [];
  let lines = 0;
  for (const node of nodes) {
    if (node.$containerProperty !== 'atoms' || !node.$containerIndex) continue;
    const { start, end } = spanOf(node);
    if (!/[\r\n]/.test(text[start - 1] ?? '')) continue;
    if (lines++ === MOST_LINES) break;
    const { atoms } = node.$container as ast.Operand;
    if (!looksNew(atoms, node.$containerIndex, text) || !isLast(node) || usesEarlierBinder(nodes, start)) continue;
    const message = 'this line continues the statement above; write `eval` before it, or indent it if that is meant';
    const insert = (title: string, added: string): Fix => ({ title, edits: [{ start, end: start, text: added }] });
    problems.push({
      start,
      end,
      severity: 'warning',
      message,
      fixes: [insert('Write `eval`', 'eval '), insert('Indent it', '  ')],
    });
  }
  return problems;
}

/** Whether the line above wants no more arguments, and this one is a call of its own. */
function looksNew(atoms: readonly Atom[], index: number, text: string): boolean {
  const [head, first, next] = [atoms[0], atoms[index], atoms[index + 1]];
  if (!head || !first) return false;
  if (head.$type === 'Literal' || head.$type === 'List' || (head.$type === 'Parentheses' && head.items.length !== 1))
    return true;
  const wanted = arityOf(head);
  if (wanted !== undefined && wanted >= index) return false;
  const isSatisfied = wanted === undefined ? head.$type !== 'Parentheses' : wanted > 0;
  if (first.$type === 'Literal') return isSatisfied && index === 1 && STARTS_SUM.test(text.slice(spanOf(first).end));
  const inner = enclosedOperand(first)?.atoms;
  const called = inner?.[0] ?? first;
  const hasArguments = inner
    ? inner.length > 1
    : next !== undefined && !/[\r\n]/.test(text.slice(spanOf(first).end, spanOf(next).start));
  const declared = isUse(called) ? declarationOf(called) : undefined;
  const isOwnName = declared !== undefined && declared.name === /^def\s+([^\s(=]+)/.exec(text)?.[1];
  if (isOwnName) return hasArguments || declared.arity === 0;
  return !inner && hasArguments && isSatisfied && (arityOf(called) ?? 0) > 0;
}

/** How many arguments a top-level or built-in name takes. */
function arityOf(atom: Atom): number | undefined {
  if (!isUse(atom)) return undefined;
  return meaningOf(atom)?.kind === 'builtin' ? 1 : declarationOf(atom)?.arity;
}

function isLast(atom: AstNode): boolean {
  for (let node: AstNode | undefined = atom; node; node = node.$container) {
    const isBeforeHandle = node.$containerProperty === 'body' && node.$container?.$type === 'Try';
    if (INNER_PARTS.has(node.$containerProperty) || node.$container?.$type === 'Delimited' || isBeforeHandle)
      return false;
  }
  return true;
}

function usesEarlierBinder(nodes: readonly AstNode[], offset: number): boolean {
  return nodes.some((node) => {
    const meaning = isUse(node) && spanOf(node).start >= offset ? meaningOf(node) : undefined;
    return meaning?.kind === 'lexical' && spanOf(meaning.binder).start < offset;
  });
}
